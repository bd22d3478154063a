"""Which pages are generated. What stands above a page's mark is written by hand."""

from pathlib import Path

from scripts.doc_pages import api, glossary, keys, language, protocol, rules

DOCS = Path(__file__).parents[2] / "docs"
MARK = "<!-- generated -->\n"
PAGES = {
    "api.md": api.sections,
    "configuration.md": keys.sections,
    "glossary.md": glossary.sections,
    "language.md": language.sections,
    "protocol.md": protocol.sections,
    "rules.md": rules.sections,
}


def current(name: str) -> str:
    return (DOCS / name).read_text("utf-8").partition(MARK)[0] + MARK + "".join(PAGES[name]())
