"""Both block allocations for an agency order that buys, done naively, a contract at a time.

It shares no code with the engine, so that the two can only agree by following the same rules.
"""

from collections import Counter
from dataclasses import dataclass


@dataclass(frozen=True)
class Entry:
    name: str
    kind: str  # "bid", "offer", "quote" (an offer too) or "response"
    account: str
    size: int
    price: int


@dataclass(frozen=True)
class Case:
    mechanism: str
    size: int
    price: int
    surrender: int
    entries: tuple[Entry, ...]  # oldest first
    before: int  # how many of them precede the auction
    away_bid: int | None
    away_offer: int | None


def expected(case: Case) -> tuple[str, Counter[tuple[str, int]]]:
    """The outcome's name, and what each seller gets at each price."""
    rule = _facilitation if case.mechanism == "facilitation" else _solicitation
    outcome, queue = rule(case, _contracts(case))
    return outcome, Counter(queue[: case.size])


def why_ignored(case: Case, entry: Entry) -> str | None:
    if entry.kind != "response":
        return "behind away" if entry.price > (case.away_offer or entry.price) else None
    book = [each for each in case.entries if each.kind != "response"]
    bid = max([each.price for each in book if each.kind == "bid"] + [case.away_bid or 0])
    offer = min([each.price for each in book if each.kind != "bid"] + [case.away_offer or 10**9])
    if not bid <= entry.price <= offer:
        return "outside the NBBO"
    customer = any(each.account == "customer" and each.price == case.price for each in book)
    if customer and entry.price == case.price and case.price in (bid, offer):
        return "behind a customer"
    return None


def sellers(case: Case) -> list[Entry]:
    return [each for each in case.entries if each.kind != "bid" and each.price <= case.price]


def _contracts(case):
    counted = [each for each in sellers(case) if not why_ignored(case, each)]
    return [each for each in sorted(counted, key=lambda e: e.price) for _ in range(each.size)]


def _trades_through(case):
    bids = [each.price for each in case.entries if each.kind == "bid"] + [case.away_bid or 0]
    return case.price < max(bids) or case.price > (case.away_offer or case.price)


def _own_price(contracts):
    return [(each.name, each.price) for each in contracts]


def _customers_at(price, contracts):
    return [(each.name, price if each.account == "customer" else each.price) for each in contracts]


def _facilitation(case, contracts):
    better = [each for each in contracts if each.price < case.price]
    if len(better) >= case.size:
        return "improved", _own_price(better)
    if _trades_through(case):
        return "trades through", []
    level = contracts[len(better) :]
    customers = [each for each in level if each.account == "customer"]
    others = [each for each in level if each.account != "customer"]
    share = next(n for n in range(case.size) if n * 100 >= case.size * 40)
    ofp = [("contra", case.price)]
    first = _customers_at(case.price, better + customers)
    queue = first + ofp * share + _own_price(others)
    if len(first) + share > case.size:
        outcome = "guarantee cut" if len(first) < case.size else "nothing left for the OFP"
    else:
        outcome = "balance" if len(queue) < case.size else "guarantee only"
    return outcome, queue + ofp * case.size


def _solicitation(case, contracts):
    better = [each for each in contracts if each.price < case.price]
    if len(better) >= case.size:
        return "improved", _own_price(better)
    book = [each for each in contracts if each.kind != "response"]
    priority = {each.name for each in book[: case.size] if each.account == "customer"}
    if priority and len(book) >= case.size:
        return "book fills", _own_price(book)
    if _trades_through(case):
        return "trades through", []
    owed = [each for each in book if each.name in priority or each.price < case.price]
    if len(owed) > case.surrender:
        return "blocked", []
    outcome = "surrendered" if owed else "crossed"
    if owed and len(owed) == case.surrender:
        outcome = "surrendered exactly"
    return outcome, _customers_at(case.price, owed) + [("contra", case.price)] * case.size
