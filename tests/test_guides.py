"""Each guide works in a real terminal, and has no command that was not tried."""

import re

import pytest

from scripts.doc_pages.guides import GUIDES, Reader
from scripts.doc_pages.pages import DOCS


@pytest.mark.parametrize("name", sorted(page.stem for page in (DOCS / "guides").glob("*.md")))
def test_the_guide_can_be_followed(name, tmp_path):
    page = (DOCS / "guides" / f"{name}.md").read_text("utf-8")
    with Reader(tmp_path) as reader:
        GUIDES[name](reader)
    assert set(re.findall(r"^(?:boxterm [^\n]+|:\w[^\n]*)", page, re.MULTILINE)) == reader.typed
    assert set(re.findall(r"\]\((\w+)\.svg\)", page)) == set(reader.pictures)
