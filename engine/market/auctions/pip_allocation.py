"""The allocation of a PIP, 7150(g), and of a COPIP."""

from itertools import groupby

from engine.market.auctions.sharing import Sharing, by_price_then_time, size
from engine.protocol.explanations import Allocation, Interest, LeftOut, Picture, Reason
from engine.protocol.prices import dollars
from engine.protocol.terms import Account, Kind
from engine.rulebook import complex_orders
from engine.rulebook import pip as rules

PRIMARY_PERCENT, PRIMARY_PERCENT_AGAINST_ONE = 40, 50


def allocate(picture: Picture) -> Allocation:
    primary, side = picture.contra, picture.side
    assert primary is not None
    counted, left_out = [], []
    for each in by_price_then_time(side, picture.interest):
        if reason := _why_left_out(picture, primary, each):
            left_out.append(LeftOut(each, reason))
        else:
            counted.append(each)
    levels = {price: list(group) for price, group in groupby(counted, lambda each: each.price)}
    sharing = Sharing(picture.quantity)
    for price, competing in (levels | {primary.price: levels.get(primary.price, [])}).items():
        if not sharing.remaining:
            break
        present = 0
        if price == primary.price and price not in picture.barred:
            present = sharing.remaining
        elif _matches(picture, price):
            present = size(competing)
        if size(competing) + present > sharing.remaining:
            _ShareOut(picture, sharing, competing, price, present).run()
        elif competing or present:
            _fill_level(sharing, competing, primary, present, price)
    return Allocation(_outcome(picture, primary, sharing), tuple(sharing.steps), tuple(left_out))


def _why_left_out(picture: Picture, primary: Interest, interest: Interest) -> Reason | None:
    if picture.side.prefers(primary.price, interest.price):
        return Reason(rules.LEVEL, f"behind the Primary's price of {dollars(primary.price)}")
    if interest.price in picture.barred and interest.kind is not Kind.LEGS:
        return Reason(complex_orders.BETWEEN, "the legs cannot be priced to add up to that")
    return None


def _outcome(picture: Picture, primary: Interest, sharing: Sharing) -> Reason:
    if sharing.remaining:
        text = f"{dollars(primary.price)} is no longer a valid net price"
        return Reason(complex_orders.BETWEEN, f"{sharing.remaining} cancelled: {text}.")
    whole = picture.quantity + picture.traded_early
    return Reason(
        rules.LEVEL, f"Filled {whole}; the Primary keeps {sharing.given(primary) or 'none'}."
    )


def _matches(picture: Picture, price: int) -> bool:
    limit = picture.match_limit
    if price in picture.barred:
        return False
    return picture.auto_match and (limit is None or not picture.side.prefers(price, limit))


def _fill_level(
    sharing: Sharing, competing: list[Interest], primary: Interest, present: int, price: int
) -> None:
    text = f"At {dollars(price)} there is room for all {size(competing) + present} on offer."
    sharing.give_each(competing)
    sharing.give(primary, present, price, "auto-match" if competing else "the Primary, alone")
    sharing.step(rules.LEVEL, text)


class _ShareOut:
    """The steps at the first price where more is offered than remains."""

    def __init__(
        self,
        picture: Picture,
        sharing: Sharing,
        competing: list[Interest],
        price: int,
        present: int,
    ) -> None:
        self.picture, self.sharing, self.price, self.present = picture, sharing, price, present
        self.original = picture.quantity + picture.traded_early
        self.primary = picture.contra if present else None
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
        with_primary = " and the Primary" if self.primary else ""
        self.sharing.step(
            rules.LEVEL,
            f"At {dollars(self.price)}, {self.total}{with_primary} compete for the "
            f"{self.sharing.remaining} left.",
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
            if self.sharing.remaining:
                step()

    def book_legs(self) -> None:
        """A COPIP only."""
        if self.legs:
            self.sharing.give_each(self.legs)
            self.sharing.step(complex_orders.COPIP_LEGS, "The legs on the BOX book go first.")

    def customers(self) -> None:
        """(g)(1)"""
        if customers := [each for each in self.competing if each.is_customer]:
            self.sharing.give_each(customers)
            self.sharing.step(rules.CUSTOMERS, "Customers come first, by time.")

    def primary_share(self) -> None:
        """(g)(2)"""
        sharing, primary = self.sharing, self.primary
        if primary is None:
            return
        alone = sum(not each.is_customer for each in self.competing) == 1
        percent = PRIMARY_PERCENT_AGAINST_ONE if alone else PRIMARY_PERCENT
        share = max(1, sharing.remaining * percent // 100)
        note = f"{percent}% x {sharing.remaining} = {share}"
        text = f"The Primary takes {percent}%{' against one competitor' if alone else ''}."
        room = max(0, self.original - self.picture.surrender - sharing.given(primary))
        if room < share:
            text += f" That is {share}, but surrendering {self.picture.surrender} leaves it {room}."
        sharing.give(primary, min(share, room), self.price, note if share <= room else "")
        sharing.step(rules.PRIMARY if share <= room else rules.SURRENDER, text)

    def quality_market_makers(self) -> None:
        """(g)(3)"""
        sharing = self.sharing
        eligible = {name: e for name, e in self.picture.quality if name in self.makers}
        if not eligible:
            return
        rule = rules.QUALITY if len(eligible) == 1 else rules.QUALITY_SHARED
        while eligible:
            remaining, total = sharing.remaining, sum(eligible.values())
            claims = {name: min(e, self._left(name)) for name, e in eligible.items()}
            met = [name for name, e in eligible.items() if remaining * e >= claims[name] * total]
            for name in met:
                self._give(name, claims[name], f"its claim, of {eligible.pop(name)} quoted")
            if not met:
                for name, e in eligible.items():
                    self._give(name, *_pro_rata(e, total, remaining))
                break
        sharing.step(rule, "Quality Market Makers, up to the size that they quoted at the NBBO.")

    def market_makers(self) -> None:
        """(g)(4)"""
        sizes = {name: min(self._left(name), self.original) for name in self.makers}
        remaining, total = self.sharing.remaining, sum(sizes.values())
        if total:
            for name, counted in sizes.items():
                self._give(name, *_pro_rata(counted, total, remaining))
            self.sharing.step(rules.MARKET_MAKERS, f"Market makers share {remaining} by size.")

    def other_orders(self) -> None:
        """(g)(5)"""
        accounts = (Account.PROFESSIONAL, Account.BROKER_DEALER)
        others = [each for each in self.competing if each.account in accounts]
        remaining = self.sharing.remaining
        total = sum(min(each.quantity, self.original) for each in others)
        for each in others:
            share, note = _pro_rata(min(each.quantity, self.original), total, remaining)
            self.sharing.give(each, share, note=note)
        if others:
            text = f"Professionals and broker-dealers share {remaining} by size."
            self.sharing.step(rules.OTHERS, text)

    def one_each(self) -> None:
        """(g)(6)"""
        sharing = self.sharing
        text = f"Rounding leaves {sharing.remaining}: one each, largest first."
        if unfilled := [each for each in self.competing if sharing.left(each)]:
            for each in sorted(unfilled, key=lambda each: -sharing.left(each)):
                sharing.give(each, 1)
            sharing.step(rules.ADDITIONAL, text)

    def legging_orders(self) -> None:
        """(g)(7). A series has at most one on a side."""
        most = self.picture.surrender if self.primary else None
        for each in self.legging:
            self.sharing.give(each, most)
            cap = "" if most is None else f", up to the Surrender Quantity of {most}"
            self.sharing.step(rules.LEGGING, f"The Legging Order comes last{cap}.")

    def balance(self) -> None:
        """(g)(7)"""
        if self.primary:
            text = f"The Primary takes the balance of {self.sharing.remaining}."
            self.sharing.give(self.primary, price=self.price)
            self.sharing.step(rules.BALANCE, text)

    def _left(self, maker: str) -> int:
        return sum(self.sharing.left(each) for each in self.makers[maker])

    def _give(self, maker: str, quantity: int, note: str) -> None:
        """A market maker's orders and quote fill oldest first."""
        for each in self.makers[maker]:
            given = self.sharing.give(each, quantity, note=note)
            quantity, note = quantity - given, "" if given else note


def _pro_rata(part: int, total: int, remaining: int) -> tuple[int, str]:
    """The share, rounded down and never more than the part, with its arithmetic."""
    share, fraction = divmod(remaining * part, total)
    if share > part:
        return part, f"all of its {part}"
    return share, f"{part}/{total} x {remaining} = {share}{', rounded down' if fraction else ''}"
