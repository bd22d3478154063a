"""A net price against the strategy's markets."""

from engine.protocol.commands import SetAway
from engine.protocol.prices import Level
from tests.support.desks import CALL, HIGH, build_vertical, row


def test_the_gauge_follows_the_price_in_the_form(leg_seats):
    ofp, _ = leg_seats
    build_vertical(ofp)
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


def test_a_resting_complex_order_shows_in_the_gauge_the_payoff_and_its_legs_book(leg_seats):
    ofp, _ = leg_seats
    build_vertical(ofp)
    ofp.run("buy 5 @ 1.13")
    ofp.step(1000)
    assert row(ofp.read("book", 46), "▲")[:2] == ["yours", "1.13"]
    assert "max gain $387  max loss $113  break-even 51.13" in ofp.read("payoff")
    ofp.settle(SetAway(HIGH.id, Level(50, 88), Level(50, 1_00)))  # the other leg is at the NBBO
    ofp.desk.session.select(CALL.id)
    assert row(ofp.read("book", 46), "2.01")[:3] == ["L", "5", "2.01"]  # 1.13 + the 0.88 bid
