"""All that the market remembers, and the refusal that leaves it unchanged."""

from collections import deque

from msgspec import Struct

from engine.market.book.order_book import Auction, Listing, OptionClass, Order, StrategyListing
from engine.protocol.events import Event, TicketHeld
from engine.protocol.explanations import Citation, Reason
from engine.protocol.settings import Settings
from engine.protocol.terms import Mechanism, Phase, Role
from engine.rulebook import book as rules

ENDED_AUCTIONS_KEPT = 256


class Refusal(Exception):
    """Raised before anything has changed, so a refused command leaves the market as it was."""

    def __init__(
        self, rule: Citation, text: str, auction: str | None = None, late_by: int | None = None
    ) -> None:
        super().__init__(text)
        self.reason = Reason(rule, text)
        self.auction = auction
        self.late_by = late_by


class Participant(Struct):
    name: str
    role: Role
    number: int
    affiliate_of: str | None = None


class EndedAuction(Struct, frozen=True):
    """Enough to tell a late responder by how much."""

    id: str
    name: str
    order: str
    instrument: str
    time: int
    early: bool
    mechanism: Mechanism | None = None  # an older checkpoint has none


class TicketUse(Struct):
    """How much of a ticket has traded, and the orders that have worked it."""

    filled: int = 0
    orders: list[str] = []


class State:
    def __init__(self) -> None:
        self.now = 0
        self.day = 1
        self.phase = Phase.OPEN  # of a class that is listed from now on
        self.settings = Settings()
        self.classes: dict[str, OptionClass] = {}
        self.stocks: dict[str, int] = {}  # each one's price
        self.tickets: dict[str, TicketHeld] = {}
        self.ticket_uses: dict[str, TicketUse] = {}
        self.guaranteed: list[Order] = []  # Directed Orders with a quote side set aside
        self.participants: dict[str, Participant] = {}
        self.listings: dict[str, Listing] = {}
        self.orders: dict[str, Order] = {}  # open ones only
        self.auctions: dict[str, Auction] = {}  # running ones only
        self.ended: deque[EndedAuction] = deque(maxlen=ENDED_AUCTIONS_KEPT)
        self.timers: list[tuple[int, int, str]] = []  # a heap of (due, sequence, auction)
        self.sequence = 0
        self.trades = 0
        self.counters: dict[str, int] = {}
        self.events: list[Event] = []
        self.stamped: list[str] = []  # the orders given a new time priority by the latest step
        self.strategies: dict[str, StrategyListing] = {}  # one way round each
        self.strategy_ids: dict[frozenset[tuple[str, int]], str] = {}  # by signed legs
        self.changed: dict[str, Listing] = {}  # and not yet looked at by the Complex Order Book
        self.unpublished: dict[str, Listing] = {}  # looked at, and waiting for the feed

    def new_id(self, prefix: str) -> str:
        number = self.counters[prefix] = self.counters.get(prefix, 0) + 1
        return f"{prefix}{number}"

    def ticket_use(self, order: Order) -> TicketUse | None:
        """Of the ticket that the order works. Only one side of a cross does."""
        ticket = self.tickets.get(order.ticket or "")
        if ticket is None or ticket.side is not order.side:
            return None
        return self.ticket_uses.setdefault(ticket.id, TicketUse())

    def participant(self, name: str) -> Participant:
        try:
            return self.participants[name]
        except KeyError:
            raise Refusal(rules.SETUP, f"There is no participant called {name!r}.") from None

    def listing(self, instrument: str) -> Listing:
        try:
            return self.listings[instrument]
        except KeyError:
            raise Refusal(rules.SETUP, f"{instrument!r} is not listed.") from None
