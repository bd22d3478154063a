"""Keymaps, as people write and save them."""

import pytest
from click.testing import CliRunner

from boxterm.cli import keys
from boxterm.config import keymap, preferences
from boxterm.config.preferences import Preferences, Theme
from boxterm.files.textfiles import FileError
from boxterm.workstation.actions import ACTIONS


def load(name="default"):
    return keymap.load(name, ACTIONS)


@pytest.mark.parametrize("name", ["default", "vim", "numpad"])
def test_a_shipped_keymap_has_a_key_for_every_action(name):
    assert set(load(name).bindings.values()) == set(ACTIONS)


def test_the_users_keys_go_over_the_named_keymap_and_that_over_the_default(home):
    (home / "keymap.toml").write_text('k = "pause"\nf = "none"\nF2 = ":buy 1 @ 2"\n')
    loaded = load("vim")
    assert [loaded.bindings.get(key) for key in ("k", "j", "s", "f", "f2")] == [
        *("pause", "down", "solicit", None, ":buy 1 @ 2")
    ]
    assert loaded.keys("pause") == ["k", "space"]
    assert "f2           :buy 1 @ 2" in CliRunner().invoke(keys.command).output


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('x = "cancle"', ["'cancle' is not an action", "'cancel'"]),
        ('pagedwn = "pause"', ["'pagedwn' is not a key", "'pagedown'"]),
        ('ESC = "pause"', ["'ESC' clashes with 'escape'"]),
        ('escape = "pause"', ["escape is given twice"]),
        ('"ctrl+i" = "pause"', ["cannot tell it from another key"]),
        ('pause = "x"', ["The key goes on the left"]),
        ("x = pause", ["text goes in quotes"]),
        ("x = “pause”", ["straight quotes"]),
        ('x = ":by 1 @ 2"', ["The command for 'x' cannot be read", "Try: buy"]),
        ('x = "[/x]"', ["'[/x]' is not an action"]),
        ('"ctrl+q" = "none"', ["No key is left for 'quit'"]),
        ("[kees]", ["'kees' is not a section"]),
    ],
)
def test_a_keymap_fault_names_the_file_the_line_and_the_cause(home, line, words):
    (home / "keymap.toml").write_text(f'[keys]\nescape = "close"\n{line}\n', "utf-8")
    with pytest.raises(FileError) as caught:
        load()
    assert str(caught.value).startswith(f"{home / 'keymap.toml'}:3:")
    for each in words:
        assert each in caught.value.cause


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_files_from_windows_editors_are_read(home, encoding):
    config = '# café\r\nTheme = "Color-Blind"\r\nsizes = [5, 20]\r\n'
    (home / "config.toml").write_bytes(config.encode(encoding))
    (home / "keymap.toml").write_bytes('[keys]\r\n"é" = "pause"\r\n'.encode(encoding))
    assert preferences.load() == Preferences(theme=Theme.COLOUR_BLIND, sizes=(5, 20))
    assert load().bindings["é"] == "pause"
