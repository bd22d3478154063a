"""Every example in the docs runs, and every generated table is current."""

import re
import subprocess
import sys

import pytest

from boxterm.client.api import Exchange
from engine.rulebook import RULES
from scripts.doc_pages.pages import DOCS, PAGES, current
from tests.support.terminal import BOXTERM

RUNNERS = {"python": [sys.executable], "box": [*BOXTERM, "run"]}


def examples():
    for page in (DOCS.parent / "README.md", *sorted(DOCS.glob("*.md"))):
        text = page.read_text("utf-8")
        for block in re.finditer(r"^```(python|box)\n(.*?)^```", text, re.MULTILINE | re.DOTALL):
            line = text.count("\n", 0, block.start()) + 1
            yield pytest.param(*block.groups(), id=f"{page.name}:{line}")


def a_recording(folder):
    """The argument of an example that takes one: a minute of the crowd."""
    path = folder / "example.boxrec"
    with Exchange(crowd=True, seed=1, record=path) as exchange:
        exchange.instructor().run("step 60s")
    return path


@pytest.mark.parametrize(("kind", "text"), list(examples()))
def test_the_example_runs(kind, text, tmp_path):
    path = tmp_path / f"example.{kind}"
    path.write_text(text, "utf-8")
    argv = [*RUNNERS[kind], path, *([a_recording(tmp_path)] if "sys.argv" in text else [])]
    done = subprocess.run(argv, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("name", PAGES)
def test_a_generated_page_is_current(name):
    assert (DOCS / name).read_text("utf-8") == current(name), "Run scripts/docs."


def test_the_manual_has_every_rule():
    page = (DOCS / "rules.md").read_text("utf-8")
    assert all(rule.summary in page for rule in RULES.values())


def test_every_link_leads_to_a_file():
    broken = [
        f"{page.name}: {target}"
        for page in (*DOCS.parent.glob("*.md"), *DOCS.rglob("*.md"))
        for target in re.findall(r"\]\(([\w./-]+)(?:#[\w-]+)?\)", page.read_text("utf-8"))
        if not (page.parent / target).exists()
    ]
    assert broken == []


def test_every_link_to_a_section_leads_to_a_heading():
    def anchors(page):
        headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
        return {re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings}

    broken = [
        f"{page.name}: {target}#{anchor}"
        for page in (*DOCS.parent.glob("*.md"), *DOCS.rglob("*.md"))
        for target, anchor in re.findall(r"\]\(([\w./-]*)#([\w-]+)\)", page.read_text("utf-8"))
        if anchor not in anchors(page.parent / target if target else page)
    ]
    assert broken == []
