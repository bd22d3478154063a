"""Seeded block auctions, and a way to run one on either side of the market."""

from dataclasses import dataclass
from random import Random

from engine.protocol import commands as c
from engine.protocol.events import Event
from engine.protocol.prices import Level
from engine.protocol.terms import BUY, Account, Role, Side
from tests.engine.market.auctions.block_model import Case, Entry
from tests.support.trading import XYZ, accepted, open_market

PRICE = 205


@dataclass
class Run:
    case: Case
    names: dict[str, str]  # by order id
    events: list[Event]  # those of the auction's end


def generate(mechanism: str, seed: int) -> Case:
    """Prices and sizes come from a few round values, so that ties and exact fits are common."""
    random = Random(seed)
    unit = 10 if mechanism == "facilitation" else 100
    size = unit * random.choice([5, 6, 10]) + random.choice([0, 0, 0, 1, 3])
    lowest_offer = PRICE + random.choice([-3, -2, -1, 0, 0, 0, 1, 2])
    entries = []
    for number in range(random.randint(0, 8)):
        kind = random.choice(["bid", "offer", "offer", "quote", "response", "response"])
        account = random.choice(["customer", *Account]) if kind != "quote" else "market-maker"
        price = {
            "bid": lowest_offer - random.randint(1, 3),
            "response": PRICE - random.choice([0, 0, 1, 2, 3]),
        }.get(kind, lowest_offer + random.choice([0, 0, 1, 2]))
        quantity = random.choice([1, unit, unit, 2 * unit, 3 * unit, size - 1, size])
        entries.append(Entry(f"n{number}", kind, str(account), quantity, price))
    kinds = [each.kind for each in entries] + ["response"]
    return Case(
        mechanism,
        size,
        PRICE,
        random.choice([0, 1, unit - 1, unit, 2 * unit, size]),
        tuple(entries),
        random.randint(0, kinds.index("response")),
        random.choice([None, 200, 200, 200, 203, PRICE, 206]),
        random.choice([None, 210, 210, 210, PRICE, 204, 203]),
    )


def seen_from(side: Side, price: int) -> int:
    """A seller's market is the buyer's, reflected in the auction's price."""
    return price if side is BUY else 2 * PRICE - price


def run(case: Case, side: Side) -> Run:
    market, names = open_market(), {}
    for entry in case.entries[: case.before]:
        names[_enter(market, entry, side, 0)] = entry.name
    if case.mechanism == "facilitation":
        start = c.Facilitate("ofp1", XYZ, side, case.size, PRICE)
    else:
        start = c.Solicit("ofp1", XYZ, side, case.size, PRICE, "ofp2", case.surrender)
    auction = accepted(market, start)
    names |= {auction: "agency", f"{auction}.contra": "contra"}
    for number, entry in enumerate(case.entries[case.before :]):
        # In pairs, so that priority within one millisecond is tested too.
        names[_enter(market, entry, side, number // 2)] = entry.name
    # The away market comes last, so the filter has no say in what reaches the book.
    away = [
        price and Level(10, seen_from(side, price)) for price in (case.away_bid, case.away_offer)
    ]
    accepted(market, c.SetAway(XYZ, *away[:: side.sign]), 999)
    return Run(case, names, market.advance(1000))


def _enter(market, entry: Entry, side: Side, time: int) -> str:
    name, price, account = entry.name, seen_from(side, entry.price), Account(entry.account)
    role = Role.MM if account is Account.MARKET_MAKER else Role.OFP
    accepted(market, c.AddParticipant(name, role), time)
    if entry.kind == "response":
        return accepted(market, c.Respond(name, entry.size, price, None, XYZ, account))
    if entry.kind == "quote":
        sides = [None, Level(entry.size, price)][:: side.sign]
        return accepted(market, c.Quote(name, XYZ, *sides)) + (".ask" if side is BUY else ".bid")
    own_side = side if entry.kind == "bid" else side.opposite
    return accepted(market, c.PlaceOrder(name, XYZ, own_side, entry.size, price, account))
