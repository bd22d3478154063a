"""`--name`, for every subcommand that keeps a trainee's progress."""

import unicodedata

import click

from boxterm.cli.errors import BadInput
from boxterm.config import preferences

LONGEST = 60


def _trainee(context: click.Context, _: click.Parameter, given: str | None) -> str:
    if context.resilient_parsing:
        return given or ""
    name = " ".join((preferences.load().name if given is None else given).split())
    if not 0 < len(name) <= LONGEST:
        raise BadInput(f"A trainee's name has 1 to {LONGEST} characters, not {len(name)}.")
    if any(unicodedata.category(character) in ("Cc", "Cs") for character in name):
        raise BadInput(f"A trainee's name must be printable text, and {name!r} is not.")
    return name


trainee_option = click.option(
    "--name",
    "trainee",
    metavar="NAME",
    callback=_trainee,
    help="Use this person's progress. The default is the config's name, or 'you'.",
)
