"""The screen shows what the decision needs, and no empty boxes."""

from boxterm.workstation.drawing import chart
from tests.support.desks import plain


async def test_the_market_maker_sees_the_book_of_the_auction(mm):
    async with mm() as you:
        you.ann.run("series XYZ 2027-02-19 47.5 call as far", "sell 25 @ 4.10 in far")
        await you.run("select XYZ Jan 50 C")
        you.ann.run("facilitate buy 100 @ 4.10 in far")
        await you.sees("Book  XYZ Feb 47.5 C", "customers  25 @ 4.10")
        await you.step(1000)
        await you.sees("Book  XYZ Jan 50 C")


async def test_one_series_needs_no_chain_and_no_charts(ofp):
    async with ofp(size=(120, 40)) as you:
        screen = await you.sees("Book  XYZ Jan 50 C", "Why")
        assert not any(f"─ {word}" in screen for word in ("Chain", "Price", "P&L", "Tape"))
        await you.run("series XYZ 2027-01-15 55 call", "stock XYZ 50")
        await you.sees("─ Chain", "─ Price", "─ Tape")


async def test_the_strip_and_why_agree_after_a_strangers_exposure(mm):
    async with mm(size=(120, 40)) as you:
        you.ann.run("facilitate buy 100 @ 2.05")
        await you.step(1000)
        you.ann.run("buy 5 @ 2.10")
        await you.sees("EXPOSURE e1")
        await you.step(1000)
        await you.sees("Facilitation a1 ended", "Why  Facilitation a1")


def test_a_move_of_a_cent_does_not_fill_the_chart():
    drawn = plain(chart.plot([5000, 4999, 4999], 5000, str, 30, 6, least=25))
    assert "█" not in drawn and any(block in drawn for block in "▁▂▃▄▅▆▇")
