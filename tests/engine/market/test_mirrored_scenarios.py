"""Each single-series scenario also holds with buyers and sellers changing places."""

import re

import pytest

from boxterm.scenarios.scenario import Scenario
from engine.protocol.prices import dollars
from tests.support.scenario_files import FILES
from tests.support.trading import failures

FOLDERS = ("block", "book", "directed", "filter", "orders", "phases", "pip", "quotes")
NO_MIRROR = {
    "block/pennies-in-a-nickel-series.box": "its prices are above the change of tick",
    "book/names-and-limits.box": "a price of zero has no mirror image",
    "book/ticks.box": "the tick changes at 3.00",
    "filter/zero-bid.box": "the zero-bid rule is for sellers alone",
    "filter/zero-bid-later.box": "the zero-bid rule is for sellers alone",
    "orders/no-offer-anywhere.box": "a seller would meet the zero-bid rule",
    "orders/zero-bid-ticks.box": "the zero-bid rule is for sellers alone",
    "phases/limit-state.box": "a seller would meet the zero-bid rule",
    "phases/opening-tie-goes-lower.box": "the lower price wins on either side",
}
NAMES = sorted({name for name in FILES if name.partition("/")[0] in FOLDERS} - set(NO_MIRROR))
OPPOSITE = {"buy": "sell", "sell": "buy", ".bid": ".ask", ".ask": ".bid"}
PRICE = re.compile(r"\b(\d+)\.(\d\d)\b")
HALF = r"((?:\d+ @ )?\d+\.\d\d|-)"


def mirrored(lines):
    """Prices are reflected around 2.00, which keeps them on their ticks."""
    for line in lines:
        line = re.sub(r"\b(buy|sell)\b|\.(bid|ask)\b", lambda word: OPPOSITE[word[0]], line)
        line = re.sub(f"{HALF} / {HALF}", r"\2 / \1", line)
        yield PRICE.sub(lambda price: dollars(4_00 - int(price[1] + price[2])), line)


def test_the_mirror():
    lines = ["mm1: quote 5 @ 1.90 / - as q", "ofp1: buy 5 @ 2.05", "expect fill q.bid 5 @ 1.90"]
    assert list(mirrored(lines)) == [
        "mm1: quote - / 5 @ 2.10 as q", "ofp1: sell 5 @ 1.95", "expect fill q.ask 5 @ 2.10",
    ]  # fmt: skip


@pytest.mark.parametrize("name", NAMES)
def test_mirrored(name):
    lines = list(mirrored(Scenario.load(FILES[name]).lines))
    assert failures(Scenario.of(f"{name}, mirrored", lines)) == []
