"""The allocation of a PIP, 7150(g), and of a COPIP."""

from itertools import groupby

from msgspec.structs import replace

from engine.market.auctions.allocator import Allocator, eligible, size
from engine.protocol.explanations import (
    Allocation,
    AuctionFacts,
    Citation,
    Interest,
    Reason,
)
from engine.protocol.limits import PRIMARY_PERCENT, PRIMARY_PERCENT_AGAINST_ONE
from engine.protocol.prices import dollars
from engine.protocol.terms import Account, Kind, Mechanism
from engine.rulebook import applied_to, complex_orders
from engine.rulebook import pip as rules


def allocate(facts: AuctionFacts) -> Allocation:
    primary = facts.contra
    assert primary is not None
    counted, left_out = eligible(facts, lambda each: _why_left_out(facts, primary, each))
    levels = {price: list(group) for price, group in groupby(counted, lambda each: each.price)}
    allocator = Allocator(facts.quantity)
    for price, competing in (levels | {primary.price: levels.get(primary.price, [])}).items():
        if not allocator.remaining:
            break
        present = 0
        if price == primary.price and price not in facts.barred:
            present = allocator.remaining
        elif _matches(facts, price):
            present = size(competing)
        if size(competing) + present > allocator.remaining:
            _ShareOut(facts, allocator, competing, price, present).run()
        elif competing or present:
            _fill_level(allocator, competing, primary, present, price)
    steps = (replace(each, rule=_cite(facts, each.rule)) for each in allocator.steps)
    return Allocation(_outcome(facts, primary, allocator), tuple(steps), left_out)


def _cite(facts: AuctionFacts, rule: Citation) -> Citation:
    """The text of 7245(g) is not in the filings, so a COPIP borrows the PIP's steps."""
    return applied_to(facts.mechanism, rule, "(g)") if facts.mechanism is Mechanism.COPIP else rule


def _why_left_out(facts: AuctionFacts, primary: Interest, interest: Interest) -> Reason | None:
    if facts.side.prefers(primary.price, interest.price):
        return Reason(
            _cite(facts, rules.LEVEL), f"behind the Primary's price of {dollars(primary.price)}"
        )
    if interest.price in facts.barred and interest.kind is not Kind.LEGS:
        return Reason(complex_orders.BETWEEN, "the legs cannot be priced to add up to that")
    return None


def _outcome(facts: AuctionFacts, primary: Interest, allocator: Allocator) -> Reason:
    if allocator.remaining:
        text = f"{dollars(primary.price)} is no longer a valid net price"
        return Reason(complex_orders.BETWEEN, f"{allocator.remaining} cancelled: {text}.")
    whole = facts.quantity + facts.traded_early
    return Reason(
        _cite(facts, rules.LEVEL),
        f"Filled {whole}; the Primary keeps {allocator.given(primary) or 'none'}.",
    )


def _matches(facts: AuctionFacts, price: int) -> bool:
    limit = facts.match_limit
    if price in facts.barred:
        return False
    return facts.auto_match and (limit is None or not facts.side.prefers(price, limit))


def _fill_level(
    allocator: Allocator, competing: list[Interest], primary: Interest, present: int, price: int
) -> None:
    if competing:
        text = (
            f"There is room for all {size(competing) + present} at {dollars(price)}, so they fill."
        )
    else:
        text = f"Nobody else is at {dollars(price)}, so the Primary takes the last {present}."
    allocator.give_each(competing)
    allocator.give(primary, present, price, "auto-match" if competing else "")
    allocator.step(rules.LEVEL, text, "room for all" if competing else "the Primary, alone")


class _ShareOut:
    """The steps at the first price where more is offered than remains."""

    def __init__(
        self,
        facts: AuctionFacts,
        allocator: Allocator,
        competing: list[Interest],
        price: int,
        present: int,
    ) -> None:
        self.facts, self.allocator, self.price, self.present = facts, allocator, price, present
        self.original = facts.quantity + facts.traded_early
        self.primary = facts.contra if present else None
        self.total = size(competing)
        self.legs = [each for each in competing if each.kind is Kind.LEGS]
        self.legging = [each for each in competing if each.kind is Kind.LEGGING]
        derived = Kind.LEGS, Kind.LEGGING
        self.competing = [each for each in competing if each.kind not in derived]
        self.makers: dict[str, list[Interest]] = {}
        for each in self.competing:
            if each.account is Account.MARKET_MAKER:
                self.makers.setdefault(each.owner, []).append(each)

    def run(self) -> None:
        wanted = f"The Primary is there too, and the others want {self.total}."
        self.allocator.step(
            rules.LEVEL,
            f"The last {self.allocator.remaining} are shared out at {dollars(self.price)}. "
            + (wanted if self.primary else f"The orders there want {self.total}."),
        )
        for step in (
            self.book_legs,
            self.customers,
            self.primary_share,
            self.quality_market_makers,
            self.market_makers,
            self.other_orders,
            self.one_each,
            self.legging_orders,
            self.balance,
        ):
            if self.allocator.remaining:
                step()

    def book_legs(self) -> None:
        """A COPIP only."""
        if self.legs:
            self.allocator.give_each(self.legs)
            self.allocator.step(
                complex_orders.COPIP_LEGS, "The legs on the BOX book go first.", "the legs"
            )

    def customers(self) -> None:
        """(g)(1)"""
        customers = [each for each in self.competing if each.is_customer]
        rule, text = (
            rules.CUSTOMERS,
            "Customers fill first." if customers else "No customer is here.",
        )
        if customers[1:] and size(customers) > self.allocator.remaining:
            rule, text = rules.CUSTOMERS_BY_TIME, "Customers take all of it, oldest first."
        if passed_over := any(each.is_professional for each in self.competing):
            rule, text = rules.PROFESSIONAL, f"{text} A Professional does not count as a customer."
        if customers or passed_over:
            self.allocator.give_each(customers)
            self.allocator.step(rule, text, "a customer")

    def primary_share(self) -> None:
        """(g)(2)"""
        allocator, primary = self.allocator, self.primary
        if primary is None:
            return
        alone = sum(not each.is_customer for each in self.competing) == 1
        percent = PRIMARY_PERCENT_AGAINST_ONE if alone else PRIMARY_PERCENT
        share = max(1, allocator.remaining * percent // 100)
        note = f"{percent}% x {allocator.remaining} = {share}"
        text = f"The Primary takes {percent}% of the {allocator.remaining} left"
        text += ", since it has only one competitor." if alone else "."
        room = max(0, self.original - self.facts.surrender - allocator.given(primary))
        if room < share:
            text += f" That is {share}, but surrendering {self.facts.surrender} leaves it {room}."
        allocator.give(primary, min(share, room), self.price, note if share <= room else "")
        allocator.step(
            rules.PRIMARY if share <= room else rules.SURRENDER, text, f"the Primary's {percent}%"
        )

    def quality_market_makers(self) -> None:
        """(g)(3)"""
        allocator = self.allocator
        quoted = {name: e for name, e in self.facts.quality if name in self.makers}
        if not quoted:
            return
        rule = rules.QUALITY if len(quoted) == 1 else rules.QUALITY_SHARED
        while quoted:
            remaining, total = allocator.remaining, sum(quoted.values())
            claims = {name: min(e, self._left(name)) for name, e in quoted.items()}
            met = [name for name, e in quoted.items() if remaining * e >= claims[name] * total]
            for name in met:
                self._give(name, claims[name], f"its claim, of {quoted.pop(name)} quoted")
            if not met:
                for name, e in quoted.items():
                    self._give(name, *_pro_rata(e, total, remaining))
                break
        allocator.step(
            rule,
            "Quality Market Makers come next, each for up to the size that it quoted at the NBBO.",
            "Quality Market Maker",
        )

    def market_makers(self) -> None:
        """(g)(4)"""
        sizes = {name: min(self._left(name), self.original) for name in self.makers}
        remaining, total = self.allocator.remaining, sum(sizes.values())
        if total:
            for name, counted in sizes.items():
                self._give(name, *_pro_rata(counted, total, remaining))
            several = any(orders[1:] for orders in self.makers.values())
            text = f"Market makers share the {remaining} left, in proportion to their sizes."
            rule = rules.SEVERAL_ORDERS if several else rules.MARKET_MAKERS
            self.allocator.step(rule, text, "market makers, by size")

    def other_orders(self) -> None:
        """(g)(5)"""
        accounts = (Account.PROFESSIONAL, Account.BROKER_DEALER)
        others = [each for each in self.competing if each.account in accounts]
        remaining = self.allocator.remaining
        total = sum(min(each.quantity, self.original) for each in others)
        for each in others:
            share, note = _pro_rata(min(each.quantity, self.original), total, remaining)
            self.allocator.give(each, share, note=note)
        if others:
            text = f"Professionals and broker-dealers share the {remaining} left, by size."
            self.allocator.step(rules.OTHERS, text, "the others, by size")

    def one_each(self) -> None:
        """(g)(6)"""
        allocator = self.allocator
        text = f"Rounding down leaves {allocator.remaining}. They go one each, largest order first."
        if unfilled := [each for each in self.competing if allocator.left(each)]:
            for each in sorted(unfilled, key=lambda each: -allocator.left(each)):
                allocator.give(each, 1)
            allocator.step(rules.ADDITIONAL, text, "an odd contract")

    def legging_orders(self) -> None:
        """(g)(7). A series has at most one on a side."""
        most = self.facts.surrender if self.primary else None
        for each in self.legging:
            self.allocator.give(each, most)
            cap = "" if most is None else f", up to the Surrender Quantity of {most}"
            rule = rules.LEGGING if self.primary else rules.LEGGING_ALONE
            self.allocator.step(rule, f"The Legging Order comes last{cap}.", "Legging Order")

    def balance(self) -> None:
        """(g)(7)"""
        if self.primary:
            text = (
                f"The Primary takes the last {self.allocator.remaining}, which nobody else wants."
            )
            self.allocator.give(self.primary, price=self.price)
            self.allocator.step(rules.BALANCE, text, "the balance")

    def _left(self, maker: str) -> int:
        return sum(self.allocator.left(each) for each in self.makers[maker])

    def _give(self, maker: str, quantity: int, note: str) -> None:
        """A market maker's orders and quote fill oldest first."""
        for each in self.makers[maker]:
            given = self.allocator.give(each, quantity, note=note)
            quantity, note = quantity - given, "" if given else note


def _pro_rata(part: int, total: int, remaining: int) -> tuple[int, str]:
    """The share, rounded down and never more than the part, with its arithmetic."""
    share, fraction = divmod(remaining * part, total)
    if share > part:
        return part, f"all of its {part}"
    return share, f"{part}/{total} x {remaining} = {share}{', rounded down' if fraction else ''}"
