"""A form, and the line that it writes."""


def test_forms_write_the_language(seats):
    ofp, _ = seats
    ofp.press("b", *["tab"] * 4, "m", "tab", "g", "tab", "b")
    assert ofp.desk.typing.command == "buy 10 @ market gtc directed-to bob for customer"
    ofp.press("escape", "k", "enter")
    assert "10 @ 2.05" in ofp.read("tape")
