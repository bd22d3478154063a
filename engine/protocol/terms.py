"""The exchange's vocabulary."""

from enum import StrEnum

from engine.protocol.mechanisms import Mechanism as Mechanism


class Side(StrEnum):
    """Buy or sell. The comparisons let each rule be written once, for both."""

    BUY = "buy"
    SELL = "sell"

    sign: int
    opposite: "Side"

    @property
    def noun(self) -> str:
        return "bid" if self is BUY else "offer"

    def reaches(self, limit: int, price: int) -> bool:
        """Whether an order on this side with this limit may trade at the price."""
        return self.sign * (limit - price) >= 0

    def prefers(self, price: int, other: int) -> bool:
        """Whether someone on this side would rather trade at `price` than at `other`."""
        return self.sign * (other - price) > 0

    def best(self, *prices: int | None) -> int | None:
        """The highest of some bids, or the lowest of some offers."""
        best = None
        for price in prices:
            if price is not None and (best is None or self.sign * (price - best) > 0):
                best = price
        return best


BUY, SELL = Side.BUY, Side.SELL
BUY.sign, BUY.opposite = 1, SELL
SELL.sign, SELL.opposite = -1, BUY


class Role(StrEnum):
    OFP = "ofp"
    MM = "mm"

    @property
    def noun(self) -> str:
        return "OFP" if self is Role.OFP else "market maker"

    @property
    def own_account(self) -> "Account":
        return Account.MARKET_MAKER if self is Role.MM else Account.BROKER_DEALER


class Account(StrEnum):
    """Whose order it is. A customer is a Public Customer who is not a Professional."""

    CUSTOMER = "customer"
    PROFESSIONAL = "professional"
    BROKER_DEALER = "broker-dealer"
    MARKET_MAKER = "market-maker"

    is_own: bool  # whether the participant trades for itself rather than as an agent


# Plain attributes, since the market asks for these on every command.
for _account in Account:
    _account.is_own = _account in (Account.BROKER_DEALER, Account.MARKET_MAKER)


class Kind(StrEnum):
    """The part that an order plays."""

    ORDER = "order"
    QUOTE = "quote"
    AGENCY = "agency"
    CONTRA = "contra"
    RESPONSE = "response"
    CROSS = "cross"
    LEGGING = "legging"  # these two are derived, and appear only in an auction's facts
    LEGS = "legs"


class Part(StrEnum):
    """A Complex Order's fill is reported once at its net price, and once for each leg."""

    WHOLE = "whole"
    NET = "net"
    LEG = "leg"


class TimeInForce(StrEnum):
    DAY = "day"
    GTC = "gtc"
    FAK = "fak"
    SESSION = "session"
    ISO = "iso"

    @property
    def is_immediate(self) -> bool:
        return self in (TimeInForce.FAK, TimeInForce.ISO)


class Phase(StrEnum):
    PRE_OPEN = "pre-open"
    OPEN = "open"
    HALT = "halt"
    CLOSE = "close"

    @property
    def adjective(self) -> str:
        return {"pre-open": "in pre-open", "halt": "halted", "close": "closed"}.get(self, "open")


class Luld(StrEnum):
    """An underlying's state under the limit up-limit down plan."""

    NORMAL = "normal"
    LIMIT = "limit"
    STRADDLE = "straddle"


class Status(StrEnum):
    RESTING = "resting"
    EXPOSED = "exposed"
    IN_AUCTION = "in-auction"
    HELD = "held"
    FILLED = "filled"
    CANCELLED = "cancelled"
    RETURNED = "returned"
    REJECTED = "rejected"

    is_open: bool


for _status in Status:
    _status.is_open = _status in (Status.RESTING, Status.EXPOSED, Status.IN_AUCTION, Status.HELD)


class Violation(StrEnum):
    UNEXPOSED_PRINCIPAL = "unexposed-principal"
    UNEXPOSED_SOLICITED = "unexposed-solicited"
    CANCEL_AND_REENTER = "cancel-and-reenter"
    AFFILIATED_CONTRA = "affiliated-contra"
    NO_NOTICE = "no-notice"
    PRE_DISCLOSURE = "pre-disclosure"
    ANTICIPATORY_HEDGE = "anticipatory-hedge"
