"""The message line."""


async def test_notes_and_errors_are_never_markup(ofp):
    async with ofp() as you:
        you.ann.run("note [bold]a[/x] [link=b] \\[c]")
        await you.sees("[bold]a[/x] [link=b] \\[c]")
        await you.press(":", *"buy [/x] @ 2", "enter")
        await you.sees(": buy [/x] @ 2", "✗ column 5")


async def test_a_long_message_leaves_the_panel_above_it_whole(mm):
    async with mm() as you:
        before = (await you.screen()).splitlines()
        await you.run(f"note {'many words ' * 10}")
        lines = (await you.sees("many words")).splitlines()
        assert [line[0] for line in lines[-5:]] == ["│", "╰", " ", " ", " "]
        assert lines[1:-5] == before[1:-5], "nothing else moves"
