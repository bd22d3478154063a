"""The ways in which an order meets the market, and the one table of what each is like."""

from enum import StrEnum

from msgspec import Struct

from engine.protocol.limits import BLOCK_SIZE, ONE_SECOND, SOLICITATION_SIZE


class Traits(Struct, frozen=True):
    """The defaults are those of a sealed one-second auction that cannot be cancelled."""

    name: str
    tag: str  # in lower case, since on screen a name in capitals means that one is running
    paragraph: str
    is_auction: bool = True  # it runs alone in its instrument, and ends with an allocation
    broadcast: bool = True  # everyone hears of the order, and may respond
    sealed: bool = True  # nothing is published about its responses while it runs
    cancellable: bool = False  # by whoever started it
    period: int = ONE_SECOND
    period_setting: str | None = None  # the setting that gives the period instead
    least_size: int = 1
    in_strategies: bool = False
    trades_at_once: bool = False  # a response trades as it arrives, at the broadcast's price
    improvement_orders: bool = False  # a response may only get better, and may not lock BOX
    has_primary: bool = False  # its order is guaranteed, and outlasts a Limit State or a disconnect
    meets_unrelated: bool = False  # an Unrelated Order can end it early, or trade with it


class Mechanism(StrEnum):
    """How an order meets the market."""

    BOOK = "book"
    EXPOSURE = "exposure"
    FACILITATION = "facilitation"
    SOLICITATION = "solicitation"
    PIP = "pip"
    UPIP = "upip"
    DIRECTED = "directed"
    CROSS = "cross"
    OPENING = "opening"
    COMPLEX = "complex"
    COPIP = "copip"

    @property
    def traits(self) -> Traits:
        return TRAITS[self]

    @property
    def noun(self) -> str:
        return self.traits.name

    @property
    def is_pip(self) -> bool:
        return self.traits.improvement_orders

    @property
    def is_block(self) -> bool:
        return self.traits.least_size >= BLOCK_SIZE

    @classmethod
    def answerable(cls) -> tuple["Mechanism", ...]:
        return tuple(each for each, traits in TRAITS.items() if traits.broadcast)


TRAITS = {
    Mechanism.FACILITATION: Traits(
        "Facilitation", "fac", "Sec. 31(a)", cancellable=True, least_size=BLOCK_SIZE
    ),
    Mechanism.SOLICITATION: Traits(
        "Solicitation", "sol", "Sec. 31(b)", least_size=SOLICITATION_SIZE
    ),
    Mechanism.PIP: Traits(
        "PIP",
        "pip",
        "7150",
        sealed=False,
        period_setting="pip-period",
        improvement_orders=True,
        has_primary=True,
        meets_unrelated=True,
    ),
    Mechanism.COPIP: Traits(
        "COPIP",
        "copip",
        "7245",
        sealed=False,
        period_setting="pip-period",
        in_strategies=True,
        improvement_orders=True,
        has_primary=True,
        meets_unrelated=True,
    ),
    Mechanism.UPIP: Traits(
        "UPIP",
        "upip",
        "Sec. 29",
        sealed=False,
        period_setting="pip-period",
        improvement_orders=True,
    ),
    Mechanism.EXPOSURE: Traits(
        "Exposure",
        "exp",
        "Sec. 16(b)(iii)(2)",
        is_auction=False,
        sealed=False,
        cancellable=True,
        trades_at_once=True,
    ),
    Mechanism.DIRECTED: Traits(
        "Directed Order", "dir", "8040(d)", is_auction=False, broadcast=False, cancellable=True
    ),
    Mechanism.COMPLEX: Traits(
        "Complex Order",
        "cplx",
        "7240",
        is_auction=False,
        broadcast=False,
        period_setting="complex-exposure",
        in_strategies=True,
    ),
    Mechanism.BOOK: Traits("Order", "", "7130", is_auction=False, broadcast=False),
    Mechanism.CROSS: Traits("Customer Cross", "x", "7110(c)(5)", is_auction=False, broadcast=False),
    Mechanism.OPENING: Traits("Opening", "open", "7070", is_auction=False, broadcast=False),
}
