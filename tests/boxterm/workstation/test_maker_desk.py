"""The market maker's day, from the keys to the screen. The market is 2.00 / 2.10."""

from boxterm.config.preferences import Preferences


def resting(you):
    orders = you.desk.blotter.orders.values()
    return sorted((order.price, order.open) for order in orders)


async def test_quoting_by_keys_while_the_clock_is_paused(mm):
    async with mm() as you:
        await you.press("g")
        assert resting(you) == [(2_01, 20), (2_09, 20)]
        await you.press("{", "{")
        assert resting(you) == [(2_02, 20), (2_08, 20)]
        await you.press(">")
        await you.press(")")
        await you.sees("25 a side, 6 cents wide, leaning 1 cent up")
        assert resting(you) == [(2_03, 25), (2_09, 25)]
        await you.press("g")
        assert resting(you) == []


async def test_one_key_quotes_the_chain_and_one_pulls_everything(mm):
    async with mm() as you:
        you.ann.run("series XYZ 2027-01-15 55 call as high", "away 50 @ 0.90 / 50 @ 1.00 in high")
        await you.press("Q", "r", "enter", "j")
        await you.sees("Quoting 2 series", "1. improve a cent on up to 50")
        assert resting(you) == [(91, 20), (99, 20), (2_01, 20), (2_09, 20)]
        await you.press("X")
        await you.step(2000)
        await you.sees("Quoting off", "None. They answer for you")
        assert resting(you) == []


async def test_preset_sizes_set_the_response_and_its_edge(mm):
    async with mm(preferences=Preferences(sizes=(10, 40))) as you:
        you.ann.run("facilitate buy 100 @ 2.08")
        await you.sees("Sell 100 at  [1] 2.08 +$300  [2] 2.07 +$200  [3] 2.06 +$100")
        await you.press("-", "2")
        await you.sees("Sell 40 at  [1] 2.08 +$120", "your response 40 @ 2.07")
        await you.press("-")
        await you.sees("Sell 10 at")
        await you.press("+", "+", "0")
        assert "your response" not in await you.sees("Sell 100 at")


async def test_a_standing_response_answers_a_100_ms_pip_only_with_its_edge(mm):
    async with mm() as you:
        await you.run("set pip-period 100ms")
        await you.press("r", "enter")
        you.ann.run("pip buy 80 @ 2.07")  # a cent better leaves only one of edge
        await you.step(100)
        await you.sees("You took no part.")
        you.ann.run("pip buy 80 @ 2.08")
        await you.step(100)
        await you.sees("SOLD 50 @ 2.07")


async def test_a_kept_quote_stops_short_of_one_that_has_not_followed_the_stock(mm):
    async with mm() as you:
        you.ann.run("stock XYZ 50")  # at which the option is worth the away market's 2.05
        you.bob.run("quote 10 @ 2.00 / 10 @ 2.10")
        you.ann.run("stock XYZ 51")
        await you.press("g")
        quoted = you.desk.blotter.orders.values()
        bid, ask = (each.price for each in quoted)
        assert (bid, you.desk.blotter.fills) == (209, []) and ask > 250
        you.bob.run("cancel all")
        you.ann.run("away - / -")
        await you.step(1000)
        assert [each.price for each in quoted] == [ask - 8, ask]


async def test_a_second_auction_does_not_take_the_keys(mm):
    async with mm() as you:
        you.ann.run("facilitate buy 100 @ 2.08", "series XYZ 2027-01-15 55 call as high")
        await you.step(100)
        you.ann.run("away 50 @ 0.90 / 50 @ 1.00 in high", "facilitate sell 60 @ 0.93 in high")
        await you.press("1")
        await you.sees("FACILITATION a1", "fac a2 sell 60", "your response 100 @ 2.08")
        await you.press("n", "2")
        await you.sees("FACILITATION a2", "your response 60 @ 0.94")


async def test_a_cent_better_is_not_offered_when_it_would_have_won_no_more(mm):
    async with mm(size=(120, 40)) as you:
        you.ann.run("facilitate buy 100 @ 2.08")
        await you.press("2")
        await you.step(1000)
        await you.press("w")
        assert "A cent better" not in await you.sees("At 2.08, you would have had 60.")


async def test_what_if_a_cent_better_sooner_or_in_time(mm):
    async with mm(size=(120, 40)) as you:
        you.ann.run("facilitate buy 100 @ 2.08")
        await you.step(100)
        you.bob.run("respond 100 @ 2.08")
        await you.step(79)
        await you.press("1")
        await you.step(821)
        await you.press("w")
        # The facilitator keeps 40, and the first response has the other 60.
        await you.sees("after 179 ms", "A cent better, you would have had 100.", "80 ms sooner")
        you.ann.run("facilitate buy 100 @ 2.08")
        await you.step(1050)
        await you.press("1")
        await you.sees("late by 50 ms", "In time, you would have had 60.")


async def test_a_upip_is_answered_and_named(mm):
    async with mm() as you:
        you.bob.run("set upip on", "quote 20 @ 2.00 / 20 @ 2.10")
        you.ann.run("buy 10 @ market")
        await you.sees("UPIP", "[3] 2.08")
        await you.press("3")
        await you.step(1000)
        await you.sees("UPIP a1 ended", "SOLD 10 @ 2.08")


async def test_a_released_order_is_not_offered_back(mm):
    async with mm() as you:
        await you.run("quote 30 @ 2.00 / 30 @ 2.10", "standing 0 edge 0 on exposure")
        you.ann.run("buy 10 @ 2.10 directed-to you")
        await you.press("0")
        screen = await you.sees("EXPOSURE", "Hands off.")
        assert "[1]" not in screen
        assert "Rejected" not in screen
