"""Finding an action by name."""


async def test_the_palette_finds_an_action_and_leaves_the_function_keys_live(mm):
    async with mm() as you:
        you.ann.run("facilitate buy 100 @ 2.08")
        await you.press("ctrl+p", *"zzzz", "f6")
        await you.sees("No action matches.", "your response 100 @ 2.07")
        await you.press(*["backspace"] * 4, *"standing add", "enter")
        await you.sees("Standing response", "Cents better")


async def test_a_palette_that_has_been_covered_takes_no_more_keys(mm):
    async with mm() as you:
        you.ann.run("facilitate buy 100 @ 2.05")
        await you.step(1000)
        await you.press("ctrl+p", *"standing add")
        you.ann.run("show a1")
        await you.press("enter")
        assert "Cents better" not in await you.sees("Facilitated")
        assert you.desk.typing is None
