"""Everything that the market reports."""

from datetime import date

from msgspec import Struct

from engine.protocol.explanations import Explanation, Reason
from engine.protocol.instruments import Instrument
from engine.protocol.prices import Level
from engine.protocol.settings import Settings
from engine.protocol.terms import (
    BUY,
    Account,
    Kind,
    Luld,
    Mechanism,
    Part,
    Phase,
    Role,
    Side,
    Status,
    TimeInForce,
    Violation,
)


class _Event(Struct, frozen=True, gc=False):  # plain data, which can be in no cycle
    time: int


# The public feed


class ParticipantAdded(_Event, frozen=True, tag="participant"):
    name: str
    role: Role
    affiliate_of: str | None = None


class Listed(_Event, frozen=True, tag="listed"):
    id: str
    instrument: Instrument
    close: int | None = None


class Noted(_Event, frozen=True, tag="note"):
    text: str
    show: str | None = None


class StockMoved(_Event, frozen=True, tag="stock"):
    root: str
    price: int
    volatility: int


class DateSet(_Event, frozen=True, tag="date"):
    today: date


class PositionsReset(_Event, frozen=True, tag="positions-reset"):
    pass


class PhaseChanged(_Event, frozen=True, tag="phase"):
    """Of one class, or with no root of the whole market."""

    phase: Phase
    root: str | None
    day: int


class LuldChanged(_Event, frozen=True, tag="luld"):
    root: str
    state: Luld


class SettingsChanged(_Event, frozen=True, tag="settings"):
    settings: Settings


class AwayQuoted(_Event, frozen=True, tag="away"):
    instrument: str
    venue: str
    bid: Level | None
    ask: Level | None


class Depth(Struct, frozen=True, array_like=True, gc=False):
    """One price of the book, with how much is customers', and how much Legging or Implied."""

    price: int
    quantity: int
    customer: int = 0
    derived: int = 0


class NetPrices(Struct, frozen=True, gc=False):
    """One side of a strategy, as its legs make it."""

    cbbo: int | None
    extended: int | None
    implied: Level | None


class BookChanged(_Event, frozen=True, tag="book"):
    """BOX's displayed prices, best first, and the national best bid and offer.

    A strategy's are its Complex Order Book and its cNBBO.
    """

    instrument: str
    bids: tuple[Depth, ...] = ()
    asks: tuple[Depth, ...] = ()
    national_bid: int | None = None
    national_ask: int | None = None
    opening: Level | None = None  # before an opening: what would trade now, and where
    net_bid: NetPrices | None = None
    net_ask: NetPrices | None = None
    unpriced_bids: int = 0  # contracts in market and Market-on-Opening orders, before an opening
    unpriced_asks: int = 0

    def depth(self, side: Side) -> tuple[Depth, ...]:
        return self.bids if side is BUY else self.asks

    def best(self, side: Side) -> Level | None:
        depth = self.depth(side)
        return Level(depth[0].quantity, depth[0].price) if depth else None

    def national(self, side: Side) -> int | None:
        return self.national_bid if side is BUY else self.national_ask


class Traded(_Event, frozen=True, tag="trade"):
    id: int
    instrument: str
    quantity: int
    price: int
    mechanism: Mechanism
    venue: str | None = None  # the away exchange, if the order was routed


class AuctionStarted(_Event, frozen=True, tag="auction-started"):
    """The broadcast of an auction or an exposed order. It names nobody."""

    id: str
    mechanism: Mechanism
    instrument: str
    side: Side
    quantity: int
    price: int
    account: Account
    ends: int


class AuctionChanged(_Event, frozen=True, tag="auction-changed"):
    """What is left to fill, and a PIP's Improvement Orders by price, best first."""

    id: str
    quantity: int
    improvements: tuple[Level, ...] = ()


class AuctionEnded(_Event, frozen=True, tag="auction-ended"):
    id: str


class Explained(_Event, frozen=True, tag="explained"):
    """Public if the order was broadcast; otherwise for those who took part."""

    explanation: Explanation
    public: bool


# One participant's own


class PrivateEvent(_Event, frozen=True):
    owner: str


class OrderAccepted(PrivateEvent, frozen=True, tag="accepted"):
    order: str
    kind: Kind
    instrument: str
    side: Side
    quantity: int
    price: int | None
    account: Account
    status: Status
    auction: str | None = None
    time_in_force: TimeInForce = TimeInForce.DAY
    at_opening: bool = False
    ticket: str | None = None
    solicited_by: str | None = None


class OrderChanged(PrivateEvent, frozen=True, tag="changed"):
    """Any change but a fill. `quantity` is what is open, or what was when the order ended."""

    order: str
    status: Status
    quantity: int
    price: int | None
    auction: str | None = None
    reason: Reason | None = None


class Filled(PrivateEvent, frozen=True, tag="fill"):
    order: str
    trade: int
    instrument: str
    side: Side
    quantity: int
    price: int
    account: Account
    open: int | None  # None for a leg, or a guarantee whose quote has since been replaced
    auction: str | None = None
    venue: str | None = None
    part: Part = Part.WHOLE


class SharesTraded(PrivateEvent, frozen=True, tag="shares"):
    root: str
    side: Side
    quantity: int
    price: int


class Rejected(PrivateEvent, frozen=True, tag="rejected"):
    """A refused command. A response that missed its auction says by how many milliseconds."""

    reason: Reason
    auction: str | None = None
    late_by: int | None = None


class QualityEarned(PrivateEvent, frozen=True, tag="quality"):
    """The participant is a Quality Market Maker in this PIP, for this many contracts."""

    auction: str
    quantity: int


class OrderDirected(PrivateEvent, frozen=True, tag="directed"):
    """To the Executing Participant. The window's price is the NBBO's on receipt, or the limit."""

    window: AuctionStarted
    order: str
    limit: int | None
    guarantee: Level | None


class DirectionEnded(PrivateEvent, frozen=True, tag="direction-ended"):
    id: str


class TicketHeld(PrivateEvent, frozen=True, tag="ticket"):
    id: str
    instrument: str
    side: Side
    quantity: int
    price: int | None


class TicketDropped(PrivateEvent, frozen=True, tag="ticket-dropped"):
    id: str


class Told(PrivateEvent, frozen=True, tag="told"):
    by: str
    ticket: TicketHeld


class Evidence(Struct, frozen=True):
    time: int
    text: str


class Flagged(PrivateEvent, frozen=True, tag="flag"):
    kind: Violation
    reason: Reason
    evidence: tuple[Evidence, ...]
    allowed: str  # what could have been done instead


class Notified(PrivateEvent, frozen=True, tag="notified"):
    pass


Event = (
    ParticipantAdded
    | Listed
    | Noted
    | StockMoved
    | DateSet
    | PositionsReset
    | PhaseChanged
    | LuldChanged
    | SettingsChanged
    | AwayQuoted
    | BookChanged
    | Traded
    | AuctionStarted
    | AuctionChanged
    | AuctionEnded
    | Explained
    | OrderAccepted
    | OrderChanged
    | Filled
    | SharesTraded
    | Rejected
    | QualityEarned
    | OrderDirected
    | DirectionEnded
    | TicketHeld
    | TicketDropped
    | Told
    | Flagged
    | Notified
)
# Those that the first release does not know, and is never sent.
LaterEvent = PositionsReset | DateSet | SharesTraded
