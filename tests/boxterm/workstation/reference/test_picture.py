"""The picture of an auction, and the keys that it offers."""

import pytest

from tests.support.desks import plain, row


def picture(seat, width=120):
    seat.press("w")
    return seat.read_sheet(width)


@pytest.mark.parametrize(
    ("lines", "offered"),
    [
        (["facilitate buy 100 @ 2.05"], {"respond", "page"}),
        (["solicit buy 500 @ 2.05 with fund"], {"respond", "page", "surrender"}),
        (["pip buy 20 @ 2.05"], {"respond", "page", "surrender", "auto-match"}),
        (["buy 10 @ 2.10"], {"respond", "page"}),
        (["set upip on", "sell 10 @ 2.09", "buy 10 @ 2.09"], {"respond", "page"}),
        (["cross 10 @ 2.05"], set()),
    ],
)
def test_it_offers_only_the_keys_that_apply(seats, lines, offered):
    ofp, _ = seats
    ofp.run("participant fund ofp", *lines)
    ofp.step(2000)
    foot = set(picture(ofp).splitlines()[-1].split())
    assert foot & {"steps", "respond", "page", "surrender", "auto-match"} == {"steps", *offered}
    assert ("pick a row" in plain(ofp.desk.panels.sheet.keys())) == bool(offered)


def test_an_order_whose_size_is_not_known_was_at_least_as_large_as_its_fill(seats):
    ofp, mm = seats
    mm.run("sell 5 @ 2.09")
    ofp.run("buy 30 @ 2.10")
    ofp.step(1000)
    assert "5+" in row(picture(ofp), "bob  market maker, on the book")


def test_every_leg_shows_on_a_small_screen(leg_seats):
    ofp, _ = leg_seats
    ofp.press("B", "down", "S", "enter")
    ofp.run("buy 5 @ 1.24")
    ladder = picture(ofp, 80).partition("The order")[0]
    assert "buy Jan 50 C @ 2.12" in ladder and "sell Jan 55 C @ 0.88" in ladder


def test_a_long_strategy_leaves_room_for_its_price(leg_seats):
    ofp, _ = leg_seats
    for name, series in (("c", "2027-02-19 62.5 put"), ("d", "2027-03-19 67.5 put")):
        ofp.run(f"series XYZ {series} as {name}", f"away 9 @ 1.00 / 9 @ 1.10 in {name}")
    ofp.run("strategy buy 1 XYZ Jan 50 C sell 1 XYZ Jan 55 C buy 1 c sell 1 d as s")
    ofp.run("pip buy 20 @ 1.11 in s")
    ofp.step(1000)
    terms = " ".join(picture(ofp, 80).partition("The second")[0].replace("│", "").split())
    assert terms.endswith("-1 Mar 67.5 P @ 1.11")
