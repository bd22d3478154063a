"""What two simple ways of answering auctions make on the normal market.

Run it with `python -m benchmarks.edge`. It exits 1 unless being choosy pays better.
"""

import sys
from collections import deque
from statistics import fmean, stdev

from engine.host.exchange import Exchange
from engine.protocol.commands import AddParticipant, Respond
from engine.protocol.events import AuctionStarted, Filled
from engine.protocol.terms import Mechanism, Part, Role
from engine.view import values

SEEDS, MINUTES = range(1, 7), 15
REACTION, MARKED_AFTER, STRIDE = 400, 5000, 100  # milliseconds
MOST = 50  # contracts
POLICIES = {"always a cent better": None, "a cent better, with 2 cents of edge": 2.0}


def play(seed: int, least_edge: float | None) -> tuple[int, float]:
    """Contracts traded, and dollars made with each fill marked to value five seconds on."""
    exchange = Exchange(seed)
    exchange.set_crowd(True)
    exchange.submit(0, AddParticipant("me", Role.MM))
    board, contracts, dollars = exchange.view.board, 0, 0.0
    seen: deque[AuctionStarted] = deque()
    fills: deque[Filled] = deque()
    for now in range(0, MINUTES * 60_000, STRIDE):
        exchange.run_until(now)
        for event in (event for entry in exchange.take_journal() for event in entry.events):
            if isinstance(event, AuctionStarted) and event.mechanism is not Mechanism.EXPOSURE:
                seen.append(event)
            elif isinstance(event, Filled) and event.owner == "me" and event.part is not Part.LEG:
                fills.append(event)
        while seen and seen[0].time + REACTION <= now:
            auction = seen.popleft()
            sign, value = auction.side.sign, values.value(board, auction.instrument) or 0
            price = auction.price - sign
            if least_edge is None or (price - value) * sign >= least_edge:
                exchange.submit(now, Respond("me", min(MOST, auction.quantity), price, auction.id))
        while fills and fills[0].time + MARKED_AFTER <= now:
            fill = fills.popleft()
            value = values.value(board, fill.instrument) or 0
            contracts += fill.quantity
            dollars += (value - fill.price) * fill.side.sign * fill.quantity  # a cent is $1
    return contracts, dollars


def main() -> int:
    print(f"{len(SEEDS)} seeds of {MINUTES} minutes; ± is the standard error")
    hourly = []
    for name, least_edge in POLICIES.items():
        contracts, dollars = zip(*(play(seed, least_edge) for seed in SEEDS), strict=True)
        rates = [each * 60 / MINUTES for each in dollars]
        hourly.append(fmean(rates))
        print(
            f"{name:38}{sum(contracts):7,} contracts{sum(dollars) / sum(contracts):+7.2f} $ each"
            f"{hourly[-1]:+9,.0f} ± {stdev(rates) / len(rates) ** 0.5:,.0f} $ an hour"
        )
    return 0 if hourly[1] > hourly[0] else 1


if __name__ == "__main__":
    sys.exit(main())
