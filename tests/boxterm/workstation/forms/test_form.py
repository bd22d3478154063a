"""A form, and the line that it writes."""

from tests.support.desks import plain


def test_forms_write_the_language(seats):
    ofp, _ = seats
    ofp.press("b", *["tab"] * 4, "m", "tab", "g", "tab", "b")
    assert ofp.desk.typing.command == "buy 10 @ market gtc directed-to bob for customer"
    ofp.press("escape", "k", "enter")
    assert "10 @ 2.05" in ofp.read("tape")


def test_a_small_form_shows_the_whole_rejection_and_the_field_being_typed_in(seats):
    ofp, _ = seats
    ofp.run("phase pre-open")
    ofp.press("b", *["tab"] * 6, "b")
    ofp.press("enter")
    lines = plain(ofp.desk.panels.form.draw(47, 6))
    assert "Directed to" in lines and "✗" in lines and "our reading" in lines
