"""Plain lines, made to fit a terminal."""

from shutil import get_terminal_size
from textwrap import wrap

NARROWEST, WIDEST = 40, 100


def page_width() -> int:
    """Of a report that is printed on this terminal."""
    return max(NARROWEST, min(get_terminal_size().columns, WIDEST))


def folded(line: str, columns: int) -> list[str]:
    """Broken at spaces, with what runs over set in beneath."""
    indent = " " * (len(line) - len(line.lstrip()) + 2)
    return wrap(line, max(NARROWEST, columns - 1), subsequent_indent=indent, break_on_hyphens=False)
