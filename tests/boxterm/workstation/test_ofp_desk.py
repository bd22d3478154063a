"""The OFP's day, from the keys to the screen. The market is 2.00 / 2.10, and value 2.05."""

import asyncio
import re
from math import inf

import pytest

from boxterm.workstation.forms import form


async def test_a_ticket_arrives_and_a_closed_way_says_why(ofp):
    async with ofp() as you:
        you.ann.run("you: ticket buy 10 @ 2.05")
        await you.sees("A customer wants to buy 10 XYZ Jan 50 C @ 2.05. Press j.", "Inbox 1")
        await you.press("j")
        await you.sees("[b] book  ✗ pip  ✗ facilitate  ✗ solicit  ✗ cross  [d] direct")
        for key, why in {
            "f": "A Facilitation needs 50 contracts, and this is 10",
            "s": "A Solicitation needs 500, and this is 10",
            "p": "2.05 is not marketable: the best offer is 2.10",
            "k": "No other customer wants to sell 10",
        }.items():
            await you.press(key)
            await you.sees(why)
            assert you.desk.typing is None
        await you.press("z")
        await you.sees("No customer has sent an order")


async def test_each_form_is_filled_in_from_the_ticket(ofp):
    async with ofp() as you:
        await you.run("ticket buy 500 @ 2.10", "ticket sell 500 @ 2.00")
        await you.press("j")
        for key, command in {
            "b": "buy 500 @ 2.10 for customer ticket t1",
            "p": "pip buy 500 @ 2.07 ticket t1",
            "f": "facilitate buy 500 @ 2.07 ticket t1",
            "s": "solicit buy 500 @ 2.07 with ann surrender 0 ticket t1",
            "k": "cross 500 @ 2.05 ticket t1",
            "d": "buy 500 @ 2.10 directed-to bob for customer ticket t1",
        }.items():
            await you.press(key)
            forecast = "As things stand: Crossed 500" if key == "k" else "If nobody responds"
            await you.sees(f": {command}", forecast)
            await you.press("escape")


async def test_the_forecast_names_the_surrender_that_saves_a_solicitation(ofp):
    async with ofp() as you:
        you.ann.run("sell 10 @ 2.05")
        await you.run("ticket buy 500 @ 2.10")
        await you.press("j", "s", *"2.05")
        await you.sees("Cancelled: a customer offers 10 at 2.05; surrender 10", "nobody to ask")
        await you.press("tab", "tab", *"10")
        assert "Cancelled" not in await you.sees("If nobody responds", "give it")
        assert not you.desk.blotter.notified
        await you.press("enter")
        assert you.desk.blotter.notified
        await you.step(1000)
        assert "SOLD 490 @ 2.05" in you.ann.read("fills")
        assert "SOLD 10 @ 2.05" in you.ann.read("fills")
        await you.press("c", "s")
        assert "Notice" not in await you.sees("Surrender")


async def test_a_facilitation_reports_the_improvement_and_the_share_kept(ofp):
    async with ofp() as you:
        await you.run("ticket buy 100 @ 2.10")
        await you.press("j", "enter", "enter")
        you.bob.run("respond 20 @ 2.06")
        you.ann.run("respond 100 @ 2.07")
        await you.step(1000)
        # Against the offer of 2.10: 20 x 4 cents and 80 x 3 cents, at 100 shares a contract.
        # The facilitator has 40% of the original 100, and ann the other 40.
        await you.sees("price improvement +$320, kept 40%")


async def test_a_cross_uses_up_both_tickets(ofp):
    async with ofp() as you:
        await you.run("ticket buy 10 @ 2.06", "ticket sell 10 @ 2.04")
        await you.press("j", "enter")
        await you.sees("Customer Cross", "cross 10 @ 2.05")
        await you.press("enter")
        assert not re.search(r"Inbox \d", await you.sees("Inbox"))
        assert "10 @ 2.05" in you.ann.read("tape")


async def test_tickets_that_the_market_has_left_behind_are_not_offered_a_cross(ofp):
    async with ofp() as you:
        await you.run("ticket sell 10 @ 1.90", "ticket buy 10 @ 1.90")
        await you.press("j", "k")
        await you.sees("✗ cross", "t2's limit of 1.90 is behind the best bid of 2.00")
        await you.press("enter")
        await you.sees("pip sell 10")


async def test_the_forecast_says_why_a_cross_would_be_cancelled(ofp):
    async with ofp() as you:
        await you.press("k", "tab", *"1.90")
        await you.sees("As things stand: Both orders are cancelled: 1.90 would trade through")


async def test_a_rejection_gives_way_to_the_forecast_once_it_is_old(ofp, monkeypatch):
    monkeypatch.setattr(form, "REJECTION_SECONDS", inf)
    async with ofp() as you:
        you.ann.run("pip buy 10 @ 2.05")
        await you.press("f", "enter")
        await you.step(1000)
        await you.sees("✗ PIP a1 is running")
        monkeypatch.setattr(form, "REJECTION_SECONDS", 0)
        await asyncio.sleep(form.FORECAST_PERIOD)
        assert "✗" not in await you.sees("If nobody responds")


@pytest.mark.parametrize("size", [(80, 24), (120, 40)])
async def test_the_cursor_goes_on_to_the_next_waiting_ticket(ofp, size):
    async with ofp(size=size) as you:
        await you.run(*(f"ticket buy {n} @ 2.01" for n in (1, 2, 3, 4)))
        await you.press("j", "down", "b")
        await you.sees("ticket t2")
        await you.press("enter")
        await you.press("z")
        await you.press("b")
        assert "t3" not in you.desk.blotter.tickets
        await you.sees("ticket t4")


async def test_a_suggested_price_follows_the_market_and_a_typed_one_stays(ofp):
    async with ofp() as you:
        await you.press("f")
        await you.sees("facilitate buy 100 @ 2.05")
        you.ann.run("away 100 @ 2.20 / 100 @ 2.30")
        await you.sees("facilitate buy 100 @ 2.25")
        await you.press("tab", "tab", "up")
        you.ann.run("away 100 @ 2.00 / 100 @ 2.10")
        await you.sees("facilitate buy 100 @ 2.26")


async def test_a_form_keeps_to_its_series_when_the_chain_is_clicked(ofp):
    async with ofp() as you:
        await you.run("series XYZ 2027-01-15 55 call")
        await you.press("up", "up", "b")
        await you.sees("Order  XYZ Jan 50 C")
        await you.pilot.click("#chain", offset=(12, 3))
        await you.press("enter")
        [order] = you.desk.blotter.orders.values()
        assert you.desk.board.name(order.terms.instrument) == "XYZ Jan 50 C"


async def test_only_a_single_priced_primary_offers_to_improve(ofp):
    async with ofp() as you:
        await you.run("pip buy 20 @ 2.05")
        await you.sees("[i] a cent better")
        await you.step(1000)
        await you.run("pip buy 20 @ 2.05 auto-match")
        assert "[i]" not in await you.sees("It matches better prices by itself.")


@pytest.mark.parametrize(
    ("legs", "price", "words"),
    [("BS", "1.10", "pay 1.10 debit"), ("SB", "-1.10", "receive 1.10 credit")],
)
async def test_a_strategy_takes_an_order_and_a_copip(ofp, legs, price, words):
    async with ofp() as you:
        you.ann.run("series XYZ 2027-01-15 55 call as high", "away 50 @ 0.90 / 50 @ 1.00 in high")
        await you.press("up", "up", legs[0], "down", legs[1], "enter")
        await you.press("b")
        await you.sees("Complex Order", f"buy 10 @ {price} for customer")
        await you.press("escape", "p")
        await you.sees(f"pip buy 20 @ {price}", "If nobody responds")
        await you.press("enter")
        await you.sees("COPIP a1", words)
        await you.step(1000)
        await you.sees("COPIP a1 ended", f"BOUGHT 20 @ {price} for the customer")


def test_a_size_typed_on_the_side_field_is_the_quantity(seats):
    ofp, _ = seats
    ofp.press("f", "7", "5")
    assert ofp.desk.panels.form.command.startswith("facilitate buy 75 @")
