"""What a key does under the user's keymap."""


async def test_keys_bound_to_command_lines_run_them(ofp, home):
    (home / "keymap.toml").write_text('f2 = ":buy 3 @ 2.01"\nf3 = ":cancel o99"\nf = "none"\n')
    async with ofp() as you:
        await you.press("f", "f2")
        assert "f facilitate" not in await you.sees("✓ buy 3 @ 2.01")
        await you.press("f3")
        await you.sees("✗", "o99")
