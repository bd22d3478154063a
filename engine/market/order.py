"""The two things that live in the market: orders, and the auctions that show them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from msgspec import Struct

from engine.protocol.explanations import Award, Interest, Step
from engine.protocol.terms import Account, Kind, Mechanism, Side, Status, TimeInForce

if TYPE_CHECKING:
    from engine.market.listing import Listing


class Story(Struct):
    """What has happened to an order on its way in, until it is explained."""

    quantity: int
    started: int
    steps: list[Step]


class Order(Struct, eq=False):
    """An order, a quote side or a response."""

    id: str
    owner: str
    kind: Kind
    listing: Listing
    side: Side
    open: int
    price: int | None
    account: Account
    status: Status
    sequence: int = 0  # time priority
    since: int = 0  # when it got that priority
    time_in_force: TimeInForce = TimeInForce.DAY
    at_opening: bool = False
    ticket: str | None = None
    solicited_by: str | None = None
    directed_to: str | None = None
    no_expose: bool = False
    then_cancel: bool = False
    booked: bool = False
    auction: Auction | None = None
    story: Story | None = None
    guarantee: Guarantee | None = None

    def reaches(self, price: int | None) -> bool:
        """Whether there is such a price, and this order may trade at it."""
        return price is not None and (
            self.price is None or self.side.sign * (self.price - price) >= 0
        )

    @property
    def is_market(self) -> bool:
        return self.price is None and not self.at_opening

    @property
    def limit(self) -> int:
        assert self.price is not None, "only an order with a limit rests or competes"
        return self.price

    def as_written_in(self, listing: Listing, price: int) -> int:
        """Turns a price round if this order has its strategy the other way from `listing`."""
        return price if self.listing is listing else -price

    def limit_in(self, listing: Listing) -> int | None:
        """Its limit as `listing` writes it; None for a market order."""
        return None if self.price is None else self.as_written_in(listing, self.price)

    def interest(self, listing: Listing) -> Interest:
        price = self.as_written_in(listing, self.limit)
        return Interest(self.id, self.owner, self.account, self.kind, self.open, price, self.since)

    def award(self, quantity: int, price: int) -> Award:
        return Award(self.id, self.owner, self.account, quantity, price)

    def add_step(self, step: Step) -> None:
        """Call this before acting on the step, so that the story starts from the right size."""
        if self.story is None:
            self.story = Story(self.open, self.since, [])
        self.story.steps.append(step)


class Guarantee(Struct, eq=False):
    """A Guaranteed Directed Order, and the quote side that was set aside for it."""

    quote: Order
    quantity: int
    price: int


class LeggingOrder(Struct, eq=False):
    """A resting Complex Order's presence in one of its two legs."""

    order: Order
    quantity: int
    price: int
    shown: int | None  # on the tick, away from the market; None if that is zero
    is_new: bool = True


class Auction(Struct, eq=False):
    """A window in which an order waits for answers: an auction, an exposure, or the second
    in which a Directed Order is held."""

    id: str
    mechanism: Mechanism
    order: Order
    initiator: str
    quantity: int
    price: int
    started: int
    ends: int
    contra: Order | None = None
    surrender: int = 0
    auto_match: bool = False
    match_limit: int | None = None
    quality: tuple[tuple[str, int], ...] = ()
    responses: dict[str, Order] = {}

    @property
    def name(self) -> str:
        return f"{self.mechanism.noun} {self.id}"
