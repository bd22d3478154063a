"""An order form describes the order that its fields make, in the market as it is."""

from tests.support.desks import build_vertical, plain


def described(seat, **choices):
    """The form's last line, once the first letters of each choice have been typed in its field."""
    seat.press("b")
    form = seat.desk.panels.form
    for field in form.fields:
        seat.press(*choices.get(field.name, ""), "tab")
    form.rows = 10
    text = plain(form.lines(200)[-1:])
    seat.press("escape")
    return text


def test_a_complex_order_follows_its_handling(leg_seats):
    ofp, _ = leg_seats
    build_vertical(ofp)
    for choices, rest in (
        ({}, "exposed, then booked."),
        ({"lasts": "f"}, "cancelled at once."),
        ({"lasts": "t"}, "exposed, then cancelled."),
        ({"lasts": "s"}, "exposed, then booked. It is cancelled if you disconnect."),
        ({"type": "m"}, "exposed, then cancelled."),
        ({"expose": "n"}, "booked."),
        ({"expose": "n", "lasts": "t"}, "cancelled."),
    ):
        assert described(ofp, **choices).endswith(f"The rest is {rest}")
    ofp.run("phase pre-open")
    assert "only once it has opened" in described(ofp)


def test_an_order_follows_its_handling(seats):
    ofp, _ = seats
    assert described(ofp).endswith("it is exposed first.")
    assert described(ofp, lasts="f").endswith("The rest is cancelled at once.")
    assert "whatever other exchanges show" in described(ofp, lasts="i")
    assert "outlasts the close" in described(ofp, lasts="g")
    assert "only in pre-open" in described(ofp, type="o")
    assert "The market maker has a second" in described(ofp, directed="b")
    assert "cannot wait to be directed" in described(ofp, directed="b", lasts="f")
    ofp.run("set upip on")
    assert "UPIP" in described(ofp) and "UPIP" not in described(ofp, **{"for": "p"})


def test_an_order_follows_the_phase(seats):
    ofp, _ = seats
    ofp.run("phase pre-open")
    assert described(ofp) == "XYZ is in pre-open, so the order waits for the opening."
    assert described(ofp, lasts="f").endswith("does not fill is cancelled.")
    assert described(ofp, type="o").endswith("booked at the opening price.")
    for choices in ({"lasts": "i"}, {"lasts": "s"}, {"directed": "b"}):
        assert "only once it has opened" in described(ofp, **choices)
    ofp.run("phase halt")
    assert described(ofp) == "XYZ is halted, and takes no orders."
