"""Why things came out as they did. An auction's trades are made from these very steps."""

from enum import StrEnum

from msgspec import Struct

from engine.protocol.terms import BUY, Account, Kind, Mechanism, Side


class Basis(StrEnum):
    """What a rule rests on. A trainee must not learn our guess as law."""

    TEXT = "text"
    READING = "reading"
    HOUSE = "house"

    @property
    def noun(self) -> str:
        return {"text": "filed text", "reading": "our reading", "house": "house rule"}[self]


class Citation(Struct, frozen=True):
    """Points to an entry of the rulebook."""

    id: str
    paragraph: str
    basis: Basis

    def __str__(self) -> str:
        return f"{self.paragraph}, {self.basis.noun}"


class Reason(Struct, frozen=True, gc=False):
    """A rule, and a sentence that applies it to the actual numbers."""

    rule: Citation
    text: str

    def __str__(self) -> str:
        return f"{self.text} [{self.rule}]"


class Interest(Struct, frozen=True, gc=False):
    """An order, quote side or response that could trade with an agency order."""

    order: str
    owner: str
    account: Account
    kind: Kind
    quantity: int
    price: int
    since: int
    exposed: bool = False  # it is going through the filter, and stands at its exposure price

    @property
    def is_customer(self) -> bool:
        return self.account is Account.CUSTOMER and self.kind is not Kind.LEGGING

    @property
    def is_professional(self) -> bool:
        return self.account is Account.PROFESSIONAL and self.kind is not Kind.LEGGING


class AuctionFacts(Struct, frozen=True, gc=False):
    """All that an allocation depends on, frozen as the auction ends."""

    mechanism: Mechanism
    side: Side
    quantity: int
    price: int
    contra: Interest | None
    interest: tuple[Interest, ...]  # at the auction's price or better, oldest first
    box_bid: int | None = None
    box_offer: int | None = None
    away_bid: int | None = None
    away_offer: int | None = None
    customer_at_price: bool = False  # on either side of the book
    surrender: int = 0
    traded_early: int = 0  # of a PIP Order, with Unrelated Orders; `quantity` is what is left
    auto_match: bool = False
    match_limit: int | None = None
    quality: tuple[tuple[str, int], ...] = ()  # each Quality Market Maker's eligibility
    barred: tuple[int, ...] = ()  # net prices that no valid leg prices add up to
    # The best on the book on the order's own side, with Legging and exposed orders as they rank.
    own_side_best: int | None = None

    def box(self, side: Side) -> int | None:
        return self.box_bid if side is BUY else self.box_offer

    def away(self, side: Side) -> int | None:
        return self.away_bid if side is BUY else self.away_offer

    def national(self, side: Side) -> int | None:
        return side.best(self.box(side), self.away(side))


Picture = AuctionFacts  # its earlier name, which programs may import


class Award(Struct, frozen=True, gc=False):
    """Contracts that a step gives to one order. An away exchange has no order or account."""

    order: str | None
    owner: str
    account: Account | None
    quantity: int
    price: int
    note: str = ""


class Step(Struct, frozen=True, gc=False):
    rule: Citation
    text: str
    awards: tuple[Award, ...] = ()
    label: str = ""  # a few words for the step of an allocation, such as "a better price"


class History(Struct):
    """What has happened to an order on its way in, until it is explained."""

    quantity: int
    started: int
    steps: list[Step]


class LeftOut(Struct, frozen=True, gc=False):
    interest: Interest
    reason: Reason


class Allocation(Struct, frozen=True, gc=False):
    """What the rules make of an auction's facts. `outcome` says it in a sentence."""

    outcome: Reason
    steps: tuple[Step, ...]
    left_out: tuple[LeftOut, ...] = ()
    cause: str = ""  # why the whole order is cancelled, if it is

    @property
    def awards(self) -> list[Award]:
        return [award for step in self.steps for award in step.awards]

    def quantity_for(self, owner: str) -> int:
        return sum(award.quantity for award in self.awards if award.owner == owner)


class Explanation(Struct, frozen=True, gc=False):
    """What happened in one auction, or on one order's way through the market."""

    id: str
    mechanism: Mechanism
    order: str
    owner: str
    instrument: str
    side: Side
    quantity: int
    price: int | None
    started: int
    allocation: Allocation
    picture: AuctionFacts | None = None
    partner: str | None = None  # for a Directed Order, whichever of its two handlers is not `owner`
    account: Account = Account.CUSTOMER

    @property
    def orders(self) -> list[str]:
        """Its own order, and then all that took part."""
        facts = self.picture
        interest = [*filter(None, [facts.contra]), *facts.interest] if facts else []
        awarded = (award.order for award in self.allocation.awards if award.order)
        return list(dict.fromkeys([self.order, *(each.order for each in interest), *awarded]))

    @property
    def participants(self) -> set[str]:
        interest = self.picture.interest if self.picture else ()
        names = {each.owner for each in interest} | {each.owner for each in self.allocation.awards}
        return names | {self.owner, self.partner or self.owner}

    def involves(self, name: str) -> bool:
        return name in self.participants
