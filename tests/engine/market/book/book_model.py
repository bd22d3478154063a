"""A price/time book and the trade-through filter, kept in plain lists."""

from dataclasses import dataclass

from engine.protocol.terms import BUY, SELL, Side


@dataclass(eq=False)
class Entry:
    id: str
    side: Side
    size: int
    price: int | None
    kind: str  # "day", "fak" or "iso"
    routable: bool = False
    shown: int = 0  # the price of its exposure
    ends: int = 0

    def reaches(self, price):
        return price is not None and self.side.reaches(self.price or price, price)


class NaiveBook:
    def __init__(self):
        self.now = 0
        self.resting, self.exposed = [], []  # oldest first
        self.away = {BUY: [], SELL: []}  # [size, price] for each away exchange
        self.fills = []
        self.reached = set()

    def first(self, side):
        entries = [entry for entry in self.resting if entry.side is side]
        return max(entries, key=lambda entry: side.sign * entry.price, default=None)

    def box(self, side):
        return self.first(side) and self.first(side).price

    def best_away(self, side):
        return side.best(*(price for size, price in self.away[side] if size))

    def national(self, side):
        return side.best(self.box(side), self.best_away(side))

    def through(self, side, price):
        away = self.best_away(side.opposite)
        return away is not None and side.prefers(away, price)

    def trade(self, how, price, *entries, most=None):
        size = min(most or entries[0].size, *(entry.size for entry in entries))
        for entry in entries:
            entry.size -= size
            self.fills.append((entry.id, size, price))
            if not entry.size:
                self.remove(entry)
        self.reached.add(how)
        return size

    def remove(self, entry):
        self.resting = [each for each in self.resting if each is not entry]
        self.exposed = [each for each in self.exposed if each is not entry]

    def take(self, entry):
        """Trades with the best of the exposed orders and the book, while nothing is better."""
        other = entry.side.opposite
        while entry.size:
            # No answer to an exposure trades through, on either side, even an ISO.
            offers = [
                (e.shown, "exposure", e)
                for e in self.exposed
                if e.side is other
                and not (self.through(BUY, e.shown) or self.through(SELL, e.shown))
            ]
            # At one price an exposed order is the older, or it would have met a locked market.
            offers += [(e.price, "book", e) for e in self.resting if e.side is other]
            if not offers:
                return
            price, how, maker = max(offers, key=lambda offer: other.sign * offer[0])
            if not entry.reaches(price):
                return
            if entry.kind != "iso" and self.through(entry.side, price):
                return
            self.trade(how, price, entry, maker)

    def locked(self, entry):
        own, far = self.box(entry.side), self.national(entry.side.opposite)
        return entry.reaches(far) and own is not None and entry.side.reaches(own, far)

    def enter(self, entry, may_expose=True):
        other = entry.side.opposite
        self.take(entry)
        if not entry.size or entry.kind in ("fak", "iso"):
            return
        if not (may_expose or entry.routable):
            self.reached.add("returned")
        elif not entry.reaches(self.national(other)):
            entry.price = entry.price or (1 if entry.side is SELL else None)  # 7110(d)
            self.resting += [entry] if entry.price else []
        elif may_expose:
            entry.shown, entry.ends = self.national(other), self.now + 1000
            self.exposed.append(entry)
        else:
            quote = next(q for q in self.away[other] if q[0] and q[1] == self.national(other))
            quote[0] -= self.trade("routed", quote[1], entry, most=quote[0])
            self.enter(entry, may_expose=False)

    def amend(self, entry, size, price):
        if price == entry.price and size <= entry.size:
            entry.size = size
            return
        self.remove(entry)
        entry.size, entry.price = size, price
        self.enter(entry)

    def wait(self, duration):
        self.now += duration
        while self.exposed and self.exposed[0].ends <= self.now:
            self.enter(self.exposed.pop(0), may_expose=False)
