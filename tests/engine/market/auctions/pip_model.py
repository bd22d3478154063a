"""The allocation of 7150(g) for a PIP Order that buys, as plainly as it can be written."""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction

PRIMARY = "primary"


@dataclass
class Offer:
    name: str
    owner: str
    account: str
    size: int
    price: int


class Model:
    """`offers` are in time order, and `quality` is each Quality Market Maker's eligibility."""

    def __init__(self, size, start, primary, offers, quality):
        self.size = self.remaining = size
        self.primary, self.quality = primary, quality
        self.left = {offer.name: offer.size for offer in offers} | {PRIMARY: size}
        self.fills, self.steps = Counter(), set()
        for self.price in range(1, start + 1):
            here = [offer for offer in offers if offer.price == self.price]
            if not self.remaining or not (here or self.price == start):
                continue
            competing = sum(offer.size for offer in here)
            matches = primary.auto_match and self.price >= (primary.limit or 0)
            present = self.remaining if self.price == start else competing if matches else 0
            if competing + present > self.remaining:
                self.share_out(here, present)
            else:
                self.in_time_order("everyone", here, competing)
                self.give("alone" if self.price == start else "auto-match", PRIMARY, present)
        assert self.remaining == 0

    def give(self, step, name, size):
        size = min(size, self.left[name], self.remaining)
        if size <= 0:
            return 0
        self.left[name] -= size
        self.remaining -= size
        self.fills[name, self.price] += size
        self.steps.add(step)
        return size

    def in_time_order(self, step, offers, size):
        for offer in offers:
            size -= self.give(step, offer.name, size)

    def total(self, offers):
        return sum(self.left[offer.name] for offer in offers)

    def share_out(self, here, present):
        customers = [offer for offer in here if offer.account == "customer"]
        self.in_time_order("customers", customers, self.remaining)
        if present and self.remaining:
            percent = 50 if len(here) - len(customers) == 1 else 40
            share = max(1, self.remaining * percent // 100)
            room = self.left[PRIMARY] - self.primary.surrender
            self.give(f"primary {percent}%", PRIMARY, min(share, room))
            if room < share:
                self.steps.add("surrender")
        makers = {}
        for offer in here:
            if offer.account == "market-maker":
                makers.setdefault(offer.owner, []).append(offer)
        self.quality_makers({name: own for name, own in makers.items() if name in self.quality})
        self.pro_rata("market makers", list(makers.values()))
        others = [[o] for o in here if o.account in ("professional", "broker-dealer")]
        self.pro_rata("other orders", others)
        for offer in sorted(here, key=lambda offer: -self.left[offer.name]):
            self.give("one each", offer.name, 1)
        self.give("balance", PRIMARY, self.remaining)

    def quality_makers(self, makers):
        while makers:
            total = sum(self.quality[name] for name in makers)
            shares = {n: Fraction(self.remaining * self.quality[n], total) for n in makers}
            claims = {n: min(self.quality[n], self.total(own)) for n, own in makers.items()}
            met = [name for name in makers if shares[name] >= claims[name]]
            for name in met:
                self.in_time_order("quality claim", makers.pop(name), claims[name])
            if not met:
                for name, own in makers.items():
                    self.in_time_order("quality share", own, int(shares[name]))
                return

    def pro_rata(self, step, groups):
        sizes = [min(self.total(group), self.size) for group in groups]
        remaining = self.remaining
        for group, size in zip(groups, sizes, strict=True):
            if size:
                self.in_time_order(step, group, min(size, remaining * size // sum(sizes)))
