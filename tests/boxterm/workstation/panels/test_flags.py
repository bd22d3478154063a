"""What a seat is told of its conduct."""


def test_a_flag_is_announced_listed_and_explained(seats):
    ofp, _ = seats
    ofp.run("buy 10 @ 2.05")
    ofp.step(400)
    ofp.run("sell 10 @ 2.05 for broker-dealer")
    assert "Flagged: Trading with your own customer" in ofp.message
    assert ofp.desk.panels.pages["flags"].name == "Flags 1"
    ofp.press("!", "enter")
    for words in ("Sec. 17 .03", "400 ms", "They traded 10 @ 2.05", "would have been allowed"):
        assert words in ofp.read_sheet()
    ofp.press("f2")
    assert "Trading with your own customer  Sec. 17 .03" in ofp.read_sheet()
    ofp.press("escape")
    assert "What happened" in ofp.read_sheet()


def test_being_told_of_a_ticket(seats):
    ofp, mm = seats
    ofp.run("ticket buy 100 @ 2.05 as t", "tell bob t")
    mm.settle()
    assert "ann tells you of an order to buy 100" in mm.message
