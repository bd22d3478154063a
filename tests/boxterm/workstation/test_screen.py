"""When the trading screen is laid out and painted."""


async def test_a_key_that_comes_before_a_new_screen_is_up_does_not_leave_it_blank(ofp):
    async with ofp() as you:
        you.app.seat(you.desk.connection)
        you.app._press("down")
        await you.pilot.pause()
        await you.sees("boxterm", "Auctions", "Book", "2.00 / 2.10")
