"""Each single-series scenario also holds with buyers and sellers changing places."""

import re
from pathlib import Path

import pytest

from boxterm.language.scenario import Scenario
from engine.protocol.prices import dollars
from tests.support.trading import failures

ROOT = Path(__file__).parent.parent / "scenarios"
FOLDERS = ("block", "book", "directed", "filter", "orders", "phases", "pip", "quotes")
NO_MIRROR = {
    "block/pennies-in-a-nickel-series.box": "its prices are above the change of tick",
    "book/ticks.box": "the tick changes at 3.00",
    "filter/zero-bid.box": "the zero-bid rule is for sellers alone",
    "orders/no-offer-anywhere.box": "a seller would meet the zero-bid rule",
    "orders/zero-bid-ticks.box": "the zero-bid rule is for sellers alone",
    "phases/limit-state.box": "a seller would meet the zero-bid rule",
    "phases/opening-tie-goes-lower.box": "the lower price wins on either side",
}
NAMES = sorted(
    {f"{folder}/{path.name}" for folder in FOLDERS for path in (ROOT / folder).glob("*.box")}
    - set(NO_MIRROR)
)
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
    lines = list(mirrored(Scenario.load(ROOT / name).lines))
    assert failures(Scenario.of(f"{name}, mirrored", lines)) == []
