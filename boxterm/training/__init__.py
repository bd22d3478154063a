"""Lessons, drills and the record of how a trainee is doing."""

import warnings
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TypeVar

from boxterm.errors import ExplainedError, ExplainedWarning
from boxterm.files.textfiles import FileError

T = TypeVar("T")


def load_shipped(folders: Iterable[Path], load: Callable[[Path, str], T], noun: str) -> list[T]:
    """A file `4-surrender.box` is named `surrender`. An unreadable one is left out."""
    found = []
    for path in (path for folder in folders for path in sorted(folder.glob("*.box"))):
        name = path.stem.partition("-")[2]
        try:
            found.append(load(path, name))
        except FileError as error:
            text = f"The {noun} '{name}' cannot be read, and is left out. {error}"
            warnings.warn(text, ExplainedWarning, stacklevel=1)
    if not found:
        raise ExplainedError(f"No {noun} can be read. Install boxterm again.")
    return found
