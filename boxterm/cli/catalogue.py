"""What `learn` and `demo` share: finding what was asked for."""

from pathlib import Path

from boxterm.cli.errors import BadInput
from boxterm.language.errors import did_you_mean


def find(wanted: str, names: list[str], noun: str, subcommand: str) -> int | Path:
    """The place of one that is shipped, or else a file."""
    if wanted.casefold() in names:
        return names.index(wanted.casefold())
    path = Path(wanted)
    if path.suffix or path.name != wanted or path.is_file():
        return path
    hint = did_you_mean(wanted, names) or f"'boxterm {subcommand} --list' shows them."
    raise BadInput(f"There is no {noun} '{wanted}'. {hint}")
