"""Writes a new file, and never over one that exists."""

from collections.abc import Iterator
from itertools import count
from pathlib import Path

from boxterm.errors import ExplainedError
from boxterm.files import paths


class CannotWrite(ExplainedError):
    pass


def write_new(path: Path | None, stem: str, suffix: str, text: str) -> Path:
    """In a folder, by default the working one, the file is named after `stem`."""
    for target in _targets(paths.expanded(path or Path()), stem, suffix):
        try:
            with target.open("x", encoding="utf-8", errors="replace") as file:
                file.write(text)
        except FileExistsError:
            continue
        except OSError as error:
            raise CannotWrite(f"Cannot save to {target}: {error.strerror}.") from None
        return target
    raise CannotWrite(f"Cannot save to {target}: it already exists.")


def _targets(path: Path, stem: str, suffix: str) -> Iterator[Path]:
    if not paths.is_folder(path):
        yield path if path.suffix else path.with_suffix(suffix)
        return
    for number in count(1):
        yield path / f"{stem}{f'-{number}' if number > 1 else ''}{suffix}"
