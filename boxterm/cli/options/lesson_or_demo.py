"""What `learn` and `demo` share: finding what was asked for."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Protocol, TypeVar

import click
from click.shell_completion import CompletionItem

from boxterm.cli.errors import BadInput
from boxterm.language.errors import did_you_mean


class Named(Protocol):
    name: str


T = TypeVar("T", bound=Named)
F = TypeVar("F", bound=Callable[..., object])


def name_argument(metavar: str, shipped: Callable[[], Sequence[Named]]) -> Callable[[F], F]:
    """Tab completes the shipped names, and files where none of those fits."""

    def complete(
        context: click.Context, parameter: click.Parameter, typed: str
    ) -> list[CompletionItem]:
        names = [CompletionItem(each.name) for each in shipped() if each.name.startswith(typed)]
        return names or [CompletionItem(typed, type="file")]

    return click.argument("wanted", metavar=metavar, required=False, shell_complete=complete)


def find(
    wanted: str | None, shipped: list[T], load: Callable[[Path], T], noun: str
) -> tuple[list[T], int | None]:
    """What the menu offers, and which to start with, if any. A file is a menu of its own."""
    if wanted is None:
        return shipped, None
    names = [each.name for each in shipped]
    if wanted.casefold() in names:
        return shipped, names.index(wanted.casefold())
    path = Path(wanted)
    if path.suffix or path.name != wanted or path.is_file():
        return [load(path)], 0
    listing = f"{click.get_current_context().command_path} --list"
    hint = did_you_mean(wanted, names) or f"'{listing}' shows them."
    raise BadInput(f"There is no {noun} '{wanted}'. {hint}")
