"""The lines that the user has typed, kept between runs."""

from contextlib import suppress
from pathlib import Path

from boxterm.files import paths
from boxterm.files.textfiles import FileError, read_lines

KEPT = 500


def path() -> Path:
    return paths.data() / "history.txt"


def load() -> list[str]:
    """A history that cannot be read or written is no reason to stop trading."""
    with suppress(FileError, OSError):
        lines = [line for line in read_lines(path()) if line.strip()]
        if len(lines) > 2 * KEPT:
            path().write_text("".join(f"{line}\n" for line in lines[-KEPT:]), "utf-8")
        return lines[-KEPT:]
    return []


def remember(history: list[str], line: str) -> None:
    if line.strip() and history[-1:] != [line]:
        history[:] = [*history, line][-KEPT:]
        with suppress(OSError, UnicodeError), path().open("a", encoding="utf-8") as file:
            file.write(f"{line}\n")
