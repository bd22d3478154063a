"""config.toml, as people write it."""

import pytest
from click.testing import CliRunner

from boxterm.cli import cli


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('them = "dark"', ["'them' is not a setting", "'theme'"]),
        ('theme = "ligth"', ["theme cannot be 'ligth'", "'light'"]),
        ('mechanisms = ["pip", "crss"]', ["cannot be 'crss'", "'cross'"]),
        ("sizes = [0]", ["sizes cannot be [0]", "whole numbers from 1"]),
        ("speed = 0", ["speed cannot be 0", "a number from"]),
        ('bell = "loud"', ["bell cannot be 'loud'", "true or false"]),
        ("theme = light", ['as in theme = "light"']),
        ('keymap = "vin"', ["no keymap 'vin'", "'vim'"]),
    ],
)
def test_a_config_fault_names_the_file_the_line_and_the_cause(home, line, words):
    (home / "config.toml").write_text(f"# mine\n{line}\n")
    result = CliRunner().invoke(cli, ["keys"])
    assert result.exit_code == 2
    for each in (f"{home / 'config.toml'}:2:", *words):
        assert each in result.output
