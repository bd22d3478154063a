"""Everything that can be asked of the market."""

from datetime import date

from msgspec import Struct

from engine.protocol.instruments import Series
from engine.protocol.prices import Level
from engine.protocol.settings import Setting
from engine.protocol.terms import Account, Luld, Phase, Role, Side, TimeInForce

DEFAULT_VENUE = "AWAY"


class _Command(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True, gc=False):
    pass


# Setting up


class AddParticipant(_Command, frozen=True, tag="participant"):
    name: str
    role: Role
    affiliate_of: str | None = None


class ListSeries(_Command, frozen=True, tag="series"):
    series: Series
    close: int | None = None


class LegTerms(Struct, frozen=True, forbid_unknown_fields=True):
    side: Side
    ratio: int
    series: str

    @classmethod
    def signed(cls, ratio: int, series: str) -> "LegTerms":
        """A negative ratio sells."""
        return cls(Side.BUY if ratio > 0 else Side.SELL, abs(ratio), series)


class ListStrategy(_Command, frozen=True, tag="strategy"):
    legs: tuple[LegTerms, ...]


class SetAway(_Command, frozen=True, tag="away"):
    instrument: str
    bid: Level | None
    ask: Level | None
    venue: str = DEFAULT_VENUE


class SetStock(_Command, frozen=True, tag="stock"):
    """The underlying's price, and its volatility in percent. No rule depends on them."""

    root: str
    price: int
    volatility: int


class SetDate(_Command, frozen=True, tag="date"):
    """The exchange's date, from which values are worked out. No rule depends on it."""

    today: date


class SetPhase(_Command, frozen=True, tag="phase"):
    """For the whole market, or for the instrument's class alone."""

    phase: Phase
    instrument: str | None = None


class SetLuld(_Command, frozen=True, tag="luld"):
    state: Luld
    instrument: str


class SetSetting(_Command, frozen=True, tag="set"):
    setting: Setting
    value: int


class Disconnect(_Command, frozen=True, tag="disconnect"):
    name: str


class Restart(_Command, frozen=True, tag="restart"):
    """The engine has come back after a crash, and what was waiting on its clock is cancelled."""


class ResetPositions(_Command, frozen=True, tag="reset-positions"):
    """Closes everyone's positions at their values, as a round begins."""


class Note(_Command, frozen=True, tag="note"):
    """Narration for every screen, or with `show` the explanation of that auction."""

    text: str
    show: str | None = None


# Trading


class TradingCommand(_Command, frozen=True):
    """A command that a participant gives. Left out, an account takes the role's default."""

    by: str


class PlaceOrder(TradingCommand, frozen=True, tag="order"):
    """With no price it is a market order, or with `at_opening` a Market-on-Opening order."""

    instrument: str
    side: Side
    quantity: int
    price: int | None
    account: Account | None = None
    time_in_force: TimeInForce = TimeInForce.DAY
    at_opening: bool = False
    directed_to: str | None = None
    solicited_by: str | None = None
    ticket: str | None = None
    no_expose: bool = False  # these two are for Complex Orders
    then_cancel: bool = False


class Cross(TradingCommand, frozen=True, tag="cross"):
    instrument: str
    quantity: int
    price: int
    account: Account | None = None
    ticket: str | None = None


class Quote(TradingCommand, frozen=True, tag="quote"):
    instrument: str
    bid: Level | None
    ask: Level | None


class Amend(TradingCommand, frozen=True, tag="amend"):
    order: str
    quantity: int | None = None
    price: int | None = None


class Cancel(TradingCommand, frozen=True, tag="cancel"):
    order: str


class CancelAll(TradingCommand, frozen=True, tag="cancel-all"):
    instrument: str | None = None


class Facilitate(TradingCommand, frozen=True, tag="facilitate"):
    instrument: str
    side: Side
    quantity: int
    price: int
    contra: str | None = None
    account: Account | None = None
    ticket: str | None = None


class Solicit(TradingCommand, frozen=True, tag="solicit"):
    instrument: str
    side: Side
    quantity: int
    price: int
    contra: str
    surrender: int = 0
    account: Account | None = None
    ticket: str | None = None


class Primary(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """How a Primary Improvement Order competes. By default it has a single price."""

    auto_match: bool = False
    limit: int | None = None
    surrender: int = 0


class StartPip(TradingCommand, frozen=True, tag="pip"):
    instrument: str
    side: Side
    quantity: int
    price: int
    primary: Primary = Primary()
    account: Account | None = None
    ticket: str | None = None


class PipDirected(TradingCommand, frozen=True, tag="pip-directed"):
    """The Executing Participant takes a Directed Order into a PIP."""

    order: str
    price: int
    primary: Primary = Primary()


class Release(TradingCommand, frozen=True, tag="release"):
    order: str


class HoldTicket(TradingCommand, frozen=True, tag="ticket"):
    """A customer's order that the OFP has received and not yet entered."""

    instrument: str
    side: Side
    quantity: int
    price: int | None


class Respond(TradingCommand, frozen=True, tag="respond"):
    """Answers the auction named, or else the one in the instrument.

    With `replace`, the participant's earlier responses to it go once this one is accepted.
    """

    quantity: int
    price: int
    auction: str | None = None
    instrument: str | None = None
    account: Account | None = None
    replace: bool = False


class Pull(TradingCommand, frozen=True, tag="pull"):
    """Cancels all of the participant's responses to one auction."""

    auction: str | None = None
    instrument: str | None = None


class Tell(TradingCommand, frozen=True, tag="tell"):
    """Discloses a ticket's terms to another participant."""

    name: str
    ticket: str


class Notify(TradingCommand, frozen=True, tag="notify"):
    """The OFP gives its customers the written notice of Sec. 31(b)(iii)."""


class TradeShares(TradingCommand, frozen=True, tag="shares"):
    """Trades the underlying stock for the participant's own account."""

    root: str
    side: Side
    quantity: int


Command = (
    AddParticipant
    | ListSeries
    | ListStrategy
    | SetAway
    | SetStock
    | SetDate
    | SetPhase
    | SetLuld
    | SetSetting
    | Disconnect
    | Restart
    | ResetPositions
    | Note
    | PlaceOrder
    | Quote
    | Amend
    | Cancel
    | CancelAll
    | Facilitate
    | Solicit
    | Cross
    | StartPip
    | PipDirected
    | Release
    | HoldTicket
    | Respond
    | Pull
    | Tell
    | Notify
    | TradeShares
)
