"""Paths as people type them."""

from pathlib import Path

import pytest

from boxterm.config import keymap
from boxterm.files import paths
from boxterm.files.textfiles import FileError


def test_a_tilde_is_a_home_only_if_there_is_such_a_user(monkeypatch):
    monkeypatch.setenv("BOXTERM_HOME", "~/box")
    assert paths.data() == Path.home() / "box"
    monkeypatch.setenv("BOXTERM_HOME", "~no-such-user/box")
    assert paths.data() == Path.cwd() / "~no-such-user" / "box"


@pytest.mark.parametrize("name", ["~no-such-user/x", "n" * 300])
def test_a_keymap_that_no_file_could_be(name):
    with pytest.raises(FileError, match="no such keymap"):
        keymap.load(name, ())
