from datetime import date

import pytest

from boxterm.workstation.bars import header, strip
from boxterm.workstation.drawing.spans import Span, shortened, width_of, wrap
from engine.protocol.commands import ListSeries, SetAway, SetLuld, SetPhase
from engine.protocol.instruments import Right, Series
from engine.protocol.prices import Level
from engine.protocol.terms import Luld, Phase, Role
from tests.support.desks import Seat, plain

CALL = Series("XYZ", date(2027, 1, 15), 50_00, Right.CALL)


@pytest.fixture
def seats(engine):
    ofp, mm = Seat(engine, "ann", Role.OFP), Seat(engine, "bob", Role.MM)
    with ofp.connection, mm.connection:
        ofp.settle(ListSeries(CALL))
        ofp.settle(SetAway(CALL.id, Level(50, 2_00), Level(50, 2_10)))
        yield ofp, mm


def test_a_pip_shows_quality_and_improvement_orders(seats):
    ofp, mm = seats
    mm.run("quote 30 @ 2.00 / 30 @ 2.10")
    ofp.press("p", "enter")
    assert "Quality Market Maker for 30" in mm.read(strip)
    mm.press("3")
    assert "20 @ 2.03" in ofp.read(strip)
    ofp.press("i")
    assert "Primary 20 @ 2.04" in ofp.read(strip)
    mm.step(1000)
    assert "SOLD 20 @ 2.03" in mm.read(strip)


def test_a_directed_order_goes_into_a_pip_with_one_key(seats):
    ofp, mm = seats
    mm.run("quote 30 @ 2.00 / 30 @ 2.10")
    ofp.run("buy 10 @ 2.10 directed-to bob")
    assert "is held" in ofp.read(strip)
    for words in ("DIRECTED", "you guarantee 10 @ 2.10", "[0] release"):
        assert words in mm.read(strip)
    mm.press("2")
    assert "Primary 10 @ 2.09" in mm.read(strip)


def test_the_strip_tells_of_a_guarantee_that_traded_as_the_exposure_ended(seats):
    ofp, mm = seats
    mm.run("quote 30 @ 2.00 / 30 @ 2.10")
    ofp.run("buy 10 @ 2.10 directed-to bob")
    mm.step(1000)
    assert "EXPOSURE" in mm.read(strip)
    mm.step(1000)
    assert "SOLD 10 @ 2.10" in mm.read(strip)


def test_large_positions_keep_their_columns_apart(seats):
    ofp, mm = seats
    mm.run("quote 20000 @ 2.00 / 20000 @ 2.08")
    ofp.run("buy 12345 @ 2.08")
    # Short at 2.08, and marked at the middle of 2.00 / 2.08: 4 cents on 1,234,500 shares.
    row = mm.read("positions", 54).splitlines()[2]
    assert row.split()[-6:-1] == ["-12k", "2.08", "-", "+$49.4k", "$0"]


@pytest.mark.parametrize(
    ("figure", "width", "shown"),
    [
        ("-$86,125", 8, "-$86,125"),
        ("-$86,125", 7, "-$86.1k"),
        ("-178,147", 6, "-178k"),
        ("+$12,345,678", 7, "+$12.3M"),
        ("unrealised", 7, "unrealised"),
    ],
)
def test_a_figure_is_shortened_only_as_far_as_it_must_be(figure, width, shown):
    assert shortened(Span(figure), width).text == shown


def test_a_key_for_a_directed_order_does_not_land_on_its_successor(seats):
    ofp, mm = seats
    ofp.run("buy 10 @ 2.05 directed-to bob")
    mm.step(1140)
    ofp.run("facilitate buy 100 @ 2.07")
    mm.press("1")
    assert "late by 140 ms" in mm.message


@pytest.mark.parametrize("key", "123")
def test_an_exposed_order_trades_at_its_price(seats, key):
    ofp, mm = seats
    ofp.run("buy 10 @ 2.10")
    assert "EXPOSURE" in mm.read(strip)
    mm.press(key)
    assert "SOLD 10 @ 2.10" in mm.read("fills")


def test_an_exposure_gives_way_to_an_auction(seats):
    ofp, mm = seats
    put = Series("XYZ", CALL.expiry, CALL.strike, Right.PUT)
    ofp.run("buy 10 @ 2.10")
    assert "EXPOSURE" in mm.read(strip)
    ofp.settle(ListSeries(put))
    ofp.desk.select(put.id)
    ofp.run("facilitate buy 100 @ 2.05")
    assert "FACILITATION" in mm.read(strip)


def test_pre_open_shows_the_opening_price(seats):
    ofp, mm = seats
    ofp.settle(SetPhase(Phase.CLOSE))
    assert "CLOSED" in mm.read(header)
    ofp.settle(SetPhase(Phase.PRE_OPEN))
    ofp.run("buy 10 @ 2.05 gtc", "sell 10 @ 2.05")
    assert "PRE-OPEN" in mm.read(header)
    assert "would open 10 @ 2.05" in mm.read("book")
    assert "buy 10 @ 2.05 gtc" in ofp.read("orders")
    ofp.settle(SetPhase(Phase.OPEN))
    assert "you traded 20" in ofp.read("why")


def test_a_limit_state_fits_the_narrow_header(seats):
    _, mm = seats
    mm.settle(SetLuld(Luld.LIMIT, CALL.id))
    assert "Limit State" in mm.read(header)
    assert "XYZ is in a Limit State" in mm.message


def test_an_opening_leaves_the_explanation_being_read(seats):
    ofp, _ = seats
    ofp.run("cross 10 @ 2.05")
    ofp.settle(SetPhase(Phase.CLOSE))
    ofp.settle(SetPhase(Phase.PRE_OPEN))
    ofp.run("buy 10 @ 2.05", "sell 10 @ 2.05")
    ofp.settle(SetPhase(Phase.OPEN))
    assert "open" in ofp.read("tape")
    assert "Customer Cross" in ofp.read("why")


def test_the_bar_keeps_a_bad_line_recalls_and_completes(seats):
    ofp, _ = seats
    ofp.run("notify")
    ofp.press(":", *"buy ten", "enter")
    assert ofp.desk.typing.editor.text == "buy ten"
    assert "column 5" in plain([ofp.desk.typing.error])
    ofp.press("up")
    assert ofp.desk.typing.editor.text == "notify"
    ofp.press("escape", ":", *"facil", "tab")
    assert ofp.desk.typing.editor.text == "facilitate "


def test_forms_write_the_language(seats):
    ofp, _ = seats
    ofp.press("b", *["tab"] * 4, "m", "tab", "g", "tab", "b")
    assert ofp.desk.typing.command == "buy 10 @ market gtc directed-to bob for customer"
    ofp.press("escape", "k", "enter")
    assert "10 @ 2.05" in ofp.read("tape")


@pytest.mark.parametrize("width", [8, 13, 30])
def test_wrapping_loses_nothing(width):
    text = "30/90 x 30 = 10 for 株式会社 and averyveryverylongword"
    lines = wrap([Span(text)], width, 2)
    assert max(map(width_of, lines)) <= width
    assert "".join(plain(lines).split()) == text.replace(" ", "")


def test_a_market_orders_story_counts_what_the_opening_filled(seats):
    ofp, mm = seats
    ofp.run("away - / -", "phase pre-open", "buy 20 @ market")
    mm.run("sell 15 @ 2.05")
    ofp.run("phase open")
    assert "Filled 15 of 20; the rest was cancelled." in ofp.read("why")
