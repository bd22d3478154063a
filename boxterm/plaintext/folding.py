"""Plain lines, made to fit a terminal."""

from textwrap import wrap

NARROWEST = 40


def folded(line: str, columns: int) -> list[str]:
    """Broken at spaces, with what runs over set in beneath."""
    indent = " " * (len(line) - len(line.lstrip()) + 2)
    return wrap(line, max(NARROWEST, columns - 1), subsequent_indent=indent, break_on_hyphens=False)
