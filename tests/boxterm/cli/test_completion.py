"""What a shell is offered when Tab is pressed."""

import pytest
from click.shell_completion import ShellComplete

from boxterm.cli import cli


@pytest.mark.parametrize(
    ("words", "typed", "offered"),
    [
        ([], "lea", ("learn", "plain")),
        (["learn"], "facil", ("facilitation", "plain")),
        (["demo"], "facil", ("facilitation", "plain")),
        (["learn"], "./mine", ("./mine", "file")),
    ],
)
def test_subcommands_lessons_and_demos(words, typed, offered):
    items = ShellComplete(cli, {}, "boxterm", "_BOXTERM_COMPLETE").get_completions(words, typed)
    assert offered in [(each.value, each.type) for each in items]
