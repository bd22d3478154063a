import re
from datetime import date

import pytest

from boxterm.workstation.bars import header
from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import width_of
from boxterm.workstation.widgets import tabs
from engine.protocol.commands import ListSeries, SetAway
from engine.protocol.instruments import Leg, Right, Series, Strategy
from engine.protocol.prices import Level
from engine.protocol.terms import BUY, SELL, Role
from tests.support.desks import Seat, plain

LOW, HIGH = (Series("XYZ", date(2027, 1, 15), strike, Right.CALL) for strike in (50_00, 55_00))


@pytest.fixture
def seats(engine):
    """The 50/55 vertical has a cNBBO of 1.00 / 1.20, and a cBBO of 0.96 / 1.24."""
    ofp, mm = Seat(engine, "ann", Role.OFP), Seat(engine, "bob", Role.MM)
    with ofp.connection, mm.connection:
        for series, bid, quote in ((HIGH, 90, "0.88 / 30 @ 1.02"), (LOW, 2_00, "1.98 / 30 @ 2.12")):
            ofp.settle(ListSeries(series))
            ofp.settle(SetAway(series.id, Level(50, bid), Level(50, bid + 10)))
            mm.settle()
            mm.desk.select(series.id)
            mm.run(f"quote 30 @ {quote}")
        yield ofp, mm


def row(text, word):
    return next(line for line in text.splitlines() if word in line).strip("│ ").split()


def build(seat):
    seat.press("B", "down", "S", "enter")


def test_legs_picked_in_the_chain_become_the_selected_strategy(seats):
    ofp, _ = seats
    ofp.press("B", "down", "S")
    chain = ofp.read("chain", 47)
    for words in ("XYZ Jan 50/55 C vertical", "+1 50", "-1 55", "pay 1.10 debit"):
        assert words in chain
    ofp.press("enter")
    assert ofp.desk.selected.name == "XYZ Jan 50/55 C vertical"
    ofp.press("down")
    assert ofp.desk.selected == HIGH
    assert "1.00 / 1.20" in ofp.read("strategies")
    ofp.press("m", "enter")
    assert ofp.desk.selected.name == "XYZ Jan 50/55 C vertical"


def test_rejected_legs_stay_to_be_corrected_until_escape(seats):
    ofp, _ = seats
    ofp.press("B", "down", *"SSSS", "enter")
    assert "1:4 is outside" in ofp.message and "7240" in ofp.message
    assert "-4 55" in ofp.read("chain")
    ofp.press("escape")
    assert "-4 55" not in ofp.read("chain")


def test_the_gauge_follows_the_price_in_the_form(seats):
    ofp, _ = seats
    build(ofp)
    book = ofp.read("book", 46)
    for name, prices in {"cBBO": "0.96 1.24", "cNBBO": "1.00 1.20", "Ext": "0.95 1.26"}.items():
        assert " ".join(row(book, name)[1::2]) == prices
    assert row(book, "0.96") == ["i", "30", "0.96", "│", "1.24", "30", "i"]
    ofp.press("b", "tab", "tab")
    for price, words in {
        "0.94": "behind the Extended bid",
        "0.95": "behind the cNBBO bid",
        "1.19": "within the cNBBO",
        "1.20": "reaches the cNBBO offer",
        "1.26": "reaches the cBBO offer",
        "1.27": "beyond the Extended offer",
    }.items():
        ofp.press(*["backspace"] * 4, *price)
        book = ofp.read("book", 46)
        assert words in book and f"pay {price} debit" in book
    ofp.press("x")
    assert "▲" not in ofp.read("book", 46)


def test_a_resting_complex_order_shows_in_the_gauge_the_payoff_and_its_legs_book(seats):
    ofp, _ = seats
    build(ofp)
    ofp.run("buy 5 @ 1.13")
    ofp.step(1000)
    assert row(ofp.read("book", 46), "▲")[:2] == ["yours", "1.13"]
    assert "max gain $387  max loss $113  break-even 51.13" in ofp.read("payoff")
    ofp.settle(SetAway(HIGH.id, Level(50, 88), Level(50, 1_00)))  # the other leg is at the NBBO
    ofp.desk.select(LOW.id)
    assert row(ofp.read("book", 46), "2.01")[:3] == ["L", "5", "2.01"]  # 1.13 + the 0.88 bid


def test_the_net_fill_leads_and_its_legs_follow(seats):
    ofp, _ = seats
    build(ofp)
    ofp.run("buy 5 @ 1.24")
    ofp.step(1000)
    net, first, second = ofp.read("fills").splitlines()[1:4]
    assert "BOUGHT 5 @ 1.24" in net and "pay 1.24 debit" in net
    assert "bought 5 @ 2.12" in first and "sold 5 @ 0.88" in second
    news = plain([formatting.fills_message(ofp.desk.board, ofp.desk.blotter.fills)])
    assert news.startswith("BOUGHT 5 @ 1.24")
    assert news.endswith("(+5 Jan 50 C @ 2.12, -5 Jan 55 C @ 0.88)")
    assert ofp.read("tape").count(" leg ") == 2
    for page in ofp.desk.panels.pages.values():
        for width, height in ((33, 8), (40, 3), (53, 12), (80, 8)):
            assert [width_of(line) for line in page.draw(width, height)] == [width] * height


def test_each_net_price_has_its_own_legs(seats):
    ofp, mm = seats
    mm.run("sell 2 @ 2.11")
    build(ofp)
    ofp.run("buy 5 @ 1.24")
    ofp.step(1000)
    assert re.findall(r"\d @ [\d.]+", ofp.read("fills")) == [
        *("2 @ 1.23", "2 @ 2.11", "2 @ 0.88"),
        *("3 @ 1.24", "3 @ 2.12", "3 @ 0.88"),
    ]


@pytest.mark.parametrize(
    ("side", "price", "words"),
    [
        (BUY, 2_10, "pay 2.10 debit"),
        (BUY, -40, "receive 0.40 credit"),
        (SELL, 2_10, "receive 2.10 credit"),
        (SELL, -40, "pay 0.40 debit"),
        (SELL, 0, "pay nothing"),
    ],
)
def test_debit_and_credit(side, price, words):
    assert formatting.net_words(side, price) == words


def test_a_long_name_is_shortened_before_it_is_cut():
    strategy = Strategy("s1", (Leg(LOW, 1), Leg(HIGH, -2)))
    assert [formatting.name_within(strategy, width) for width in (30, 20, 16)] == [
        "XYZ +1 Jan 50 C -2 Jan 55 C",
        "XYZ Jan +50C -2×55C",
        "Jan +50C -2×55C",
    ]


def test_profit_through_a_flip_from_long_to_short(seats):
    ofp, mm = seats

    def trade(side, quantity, price):
        mm.run(f"{side} {quantity} @ {price}")
        ofp.run(f"{side.opposite} {quantity} @ {price}")
        ofp.step(1000)
        return row(mm.read("positions"), "Jan 50 C")[4:]

    # With no stock price, the mark is the middle of the NBBO: 2.05.
    assert trade(BUY, 10, "2.01") == ["+10", "2.01", "-", "+$40", "$0"]
    assert trade(BUY, 30, "2.05") == ["+40", "2.04", "-", "+$40", "$0"]
    assert trade(SELL, 15, "2.08") == ["+25", "2.04", "-", "+$25", "+$60"]
    assert trade(SELL, 45, "2.02") == ["-20", "2.02", "-", "-$60", "+$10"]
    mm.desk.select(HIGH.id)
    ofp.desk.select(HIGH.id)
    trade(BUY, 4, "0.92")  # marked at 0.95
    assert row(mm.read("positions"), "Total") == ["Total", "-", "-$48", "+$10"]
    assert "P&L -$38" in mm.read(header)


def test_the_chain_marks_own_prices_at_and_behind_the_best(seats):
    _, mm = seats
    mm.run("quote 30 @ 2.01 / 30 @ 2.12")
    assert row(mm.read("chain"), "2.01")[:2] == ["*2.01", "°2.10◂"]


@pytest.mark.parametrize("size", [(80, 24), (120, 24), (120, 40), (160, 30), (160, 50)])
def test_every_page_has_a_panel_or_a_tab_that_shows(seats, size):
    panels = seats[0].desk.panels
    panels.resize(*size)
    for id, page in panels.pages.items():
        if page.offered and id not in panels.placed:
            panels.show(id)
            line = tabs.row(panels, 30)
            assert width_of(line) <= 30
            assert [span.text for span in line if "underline" in span.style] == [page.name]
