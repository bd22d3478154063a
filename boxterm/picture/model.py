"""What a picture holds: the second, the ladder of prices, and the order as it is handed out."""

from collections.abc import Iterator

from msgspec import Struct, field
from msgspec.structs import replace

from engine.protocol.explanations import Citation, Reason, Step
from engine.protocol.prices import SHARES_PER_CONTRACT, dollars, limit_text
from engine.protocol.terms import BUY, SELL, Account, Mechanism, Side

RESPONSE = "response"


class Share(Struct, frozen=True):
    """Contracts that one step gave to one row. Steps count from 1."""

    step: int
    quantity: int
    price: int
    label: str


class Row(Struct):
    """Someone on the other side of the order."""

    order: str
    owner: str
    account: Account | None
    part: str  # such as "response" or "on the book"
    quantity: int | None
    price: int | None
    arrived: int | None = None  # milliseconds after the broadcast
    shares: list[Share] = field(default_factory=list)
    remark: str = ""  # why it had no chance
    rule: Citation | None = None
    late: bool = False

    @property
    def gets(self) -> int:
        return sum(each.quantity for each in self.shares)

    @property
    def is_customer(self) -> bool:
        return self.account is Account.CUSTOMER

    @property
    def is_contra(self) -> bool:
        return self.order.endswith(".contra")

    @property
    def about(self) -> str:
        """Its part, and its account wherever that could matter."""
        if self.account is None or self.is_contra:
            return self.part
        account = "market maker" if self.account is Account.MARKET_MAKER else str(self.account)
        return account if self.part == RESPONSE else f"{account}, {self.part}"

    @property
    def reasons(self) -> str:
        return ", ".join(dict.fromkeys(each.label for each in self.shares if each.label))

    def prices_paid(self) -> str:
        """Nothing, where it traded at its own price."""
        prices = sorted({each.price for each in self.shares})
        return "" if prices in ([], [self.price]) else ", ".join(map(dollars, prices))


class BestPrice(Struct, frozen=True):
    """One side of the NBBO, as a rung of the ladder."""

    price: int
    side: Side


class Picture(Struct):
    id: str
    order: str
    owner: str
    mechanism: Mechanism
    name: str  # of the series or strategy
    side: Side
    quantity: int
    price: int | None
    account: Account
    period: int  # 0 where nothing was broadcast
    elapsed: int  # when it ended, or how far it has run
    bid: int | None = None
    offer: int | None = None
    rows: list[Row] = field(default_factory=list)
    steps: tuple[Step, ...] = ()
    outcome: Reason | None = None  # None while it runs, or until the last step is shown
    running: bool = False

    @property
    def title(self) -> str:
        is_opening = self.mechanism is Mechanism.OPENING
        return "The opening" if is_opening else f"{self.mechanism.noun} {self.id}"

    @property
    def terms(self) -> str:
        what = f"{self.quantity} {self.name} @ {limit_text(self.price)}"
        if self.mechanism in (Mechanism.OPENING, Mechanism.CROSS):
            return what
        return f"{self.account.capitalize()} {self.side}s {what}"

    @property
    def others(self) -> str:
        if self.mechanism is Mechanism.OPENING:
            return "Traders"
        return "Sellers" if self.side is BUY else "Buyers"

    @property
    def filled(self) -> int:
        return sum(row.gets for row in self.rows)

    @property
    def improvement(self) -> int:
        """In cents: how much better the order did than its own price."""
        shares = (each for row in self.rows for each in row.shares)
        saved = sum(((self.price or 0) - each.price) * each.quantity for each in shares)
        return 0 if self.price is None else self.side.sign * saved * SHARES_PER_CONTRACT

    def row(self, order: str) -> Row | None:
        return next((each for each in self.rows if each.order == order), None)

    def arrivals(self) -> list[Row]:
        came = (each for each in self.rows if each.arrived is not None)
        return sorted(came, key=lambda each: each.arrived or 0)

    def ladder(self) -> list[Row | BestPrice]:
        """From the highest price down. At one price, the contra order and then the oldest."""
        best = [(self.offer, SELL), (self.bid, BUY)]
        rungs: list[Row | BestPrice] = [BestPrice(p, side) for p, side in best if p is not None]

        def place(rung: Row | BestPrice) -> tuple[bool, int, int]:
            among = 2 * rung.side.sign if isinstance(rung, BestPrice) else -rung.is_contra
            return rung.price is None, -(rung.price or 0), among

        return sorted([*rungs, *self.rows], key=place)

    def pieces(self) -> Iterator[tuple[Row, Share]]:
        """The order, in the turn in which it was handed out."""
        shares = [(row, share) for row in self.rows for share in row.shares]
        yield from sorted(shares, key=lambda x: (x[1].step, self.side.sign * x[1].price))

    def up_to(self, step: int) -> "Picture":
        """As it stood after that step. With 0, nothing in it gives the result away."""
        if step >= max(1, len(self.steps)):
            return self
        rows = [replace(r, shares=[s for s in r.shares if s.step <= step]) for r in self.rows]
        if step == 0:
            rows = [row if row.late else replace(row, remark="", rule=None) for row in rows]
        return replace(self, rows=rows, steps=self.steps[:step], outcome=None)


class Comparison(Struct):
    """An auction as it was, and as it would have been."""

    before: Picture
    after: Picture
    changes: list[str]  # each as the line that makes it

    @property
    def turning_step(self) -> int | None:
        """The first step of `after` that gives out something else, or rests on another rule."""

        def gist(picture: Picture, number: int) -> object:
            shares = [
                (r.order, s.quantity, s.price) for r, s in picture.pieces() if s.step == number
            ]
            return shares, [step.rule.id for step in picture.steps[number - 1 : number] if shares]

        before, after = self.before, self.after
        numbers = range(1, len(after.steps) + 1)
        found = next((n for n in numbers if gist(before, n) != gist(after, n)), None)
        if found and not after.steps[found - 1].awards:  # what it lost may have gone elsewhere
            return next((n for n in numbers[found:] if after.steps[n - 1].awards), numbers[-1])
        return found

    def got_before(self, row: Row) -> int:
        earlier = self.before.row(row.order)
        return earlier.gets if earlier else 0
