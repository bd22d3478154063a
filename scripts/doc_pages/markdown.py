"""Tables and lists in Markdown."""

from collections.abc import Iterable


def table(heading: list[str], rows: Iterable[list[str]], title: str = "") -> str:
    lines = [heading, ["---"] * len(heading), *rows]
    cells = (" | ".join(cell.replace("|", "\\|") for cell in line) for line in lines)
    return (f"\n### {title}\n" if title else "") + "\n" + "".join(f"| {line} |\n" for line in cells)


def choices(words: Iterable[str]) -> str:
    *others, last = (f"`{word}`" for word in words)
    return f"{', '.join(others)} or {last}"
