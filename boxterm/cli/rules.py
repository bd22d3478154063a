"""`boxterm rules`."""

import os
import shutil
import sys
import textwrap
from collections.abc import Iterator

import click

from boxterm.plaintext.folding import page_width
from boxterm.rulebook import EDITION, MARKS, examples
from boxterm.rulebook.glossary import Term
from boxterm.rulebook.search import Entry, later_number, nearest, rule_of, search
from engine.protocol.explanations import Basis
from engine.rulebook import Rule

_COLOURS = {Basis.TEXT: None, Basis.READING: "yellow", Basis.HOUSE: "magenta"}


@click.command("rules")
@click.argument("words", nargs=-1, metavar="[QUERY]")
@click.option("--run", is_flag=True, help="Run the best match's example, and explain it.")
def command(words: tuple[str, ...], run: bool) -> None:
    """Look up a rule or a term.

    QUERY is some words, such as surrender, or a paragraph, such as "31(b)(ii)(4)" or 7270.
    Without one, the whole rulebook is listed; 'glossary' lists the terms. What is longer than the
    screen goes to your pager. The exit code is 1 if nothing matches.
    """
    query = " ".join(words).strip()
    listing = query.casefold() in ("", "glossary")
    if run and listing:
        raise click.UsageError("Say whose example to run: boxterm rules surrender --run")
    found = search(query)
    if not found:
        click.echo(f"Nothing in the rulebook matches '{query}'. The nearest:", err=True)
        for entry in nearest(query):
            click.echo(_heading(entry, "  "), err=True)
        raise SystemExit(1)
    text = "\n".join(_pages(found, not listing, run))
    # The best match comes first, and must not scroll off the top.
    if sys.stdout.isatty() and text.count("\n") >= shutil.get_terminal_size().lines:
        os.environ.setdefault("LESS", "-R -Psspace reads on, q quits")
        click.echo_via_pager(text)
    else:
        click.echo(text)


def _pages(found: list[Entry], with_example: bool, run: bool) -> Iterator[str]:
    if with_example:
        best, *found = found
        yield from _entry(best)
        yield from (_run if run else _example)(rule_of(best))
        found = [] if run else found
        yield "\nAlso:\n" if found else ""
    for entry in found:
        yield from _entry(entry)
    yield _wrapped(EDITION)
    for basis, meaning in MARKS.items():
        yield _wrapped(f"{basis.noun}: {meaning}.", 2, hang=2)


def _heading(entry: Entry, indent: str = "") -> str:
    named = indent + click.style(entry.title, bold=True)
    if isinstance(entry, Term):
        remark = f"(glossary; see {rule_of(entry).citation.paragraph})"
    else:
        cited, later = entry.citation, later_number(entry)
        named = f"{indent}{cited.paragraph}  {named.lstrip()}"
        mark = click.style(cited.basis.noun, fg=_COLOURS[cited.basis])
        remark = f"({mark}{f'; later in {later}' if later else ''})"
    line = f"{named}  {remark}"
    return line if len(click.unstyle(line)) <= page_width() else f"{named}\n    {remark}"


def _entry(entry: Entry) -> list[str]:
    lines = [_heading(entry), _wrapped(entry.summary, 4)]
    if isinstance(entry, Rule):
        also = f" It also covers {', '.join(entry.also)}." if entry.also else ""
        lines.append(click.style(_wrapped(f"Its id is {entry.citation.id}.{also}", 4), dim=True))
    return [*lines, ""]


def _example(rule: Rule) -> Iterator[str]:
    yield f"Example (boxterm rules {rule.citation.id} --run):"
    for line in "\n".join(examples.example(rule).lines).rstrip().splitlines():
        if line.startswith("#"):  # each part stays a comment, so that the example can be copied
            for part in textwrap.wrap(line[1:].strip(), page_width() - 6):
                yield click.style(f"    # {part}", dim=True)
        else:
            yield f"    {line}".rstrip()


def _run(rule: Rule) -> Iterator[str]:
    for move in examples.run(rule):
        verdict = {None: "", True: "  (holds)", False: "  (FAILS)"}[move.held]
        yield f"  {click.style(move.text, bold=True)}{verdict}"
        for remark in move.remarks:
            text = remark.text.lstrip()
            indent = 6 + len(remark.text) - len(text)
            if remark.rule and remark.rule.id == rule.citation.id:
                yield click.style(">" + _wrapped(text, indent, hang=3)[1:], fg="cyan")
            else:
                yield _wrapped(text, indent, hang=3)


def _wrapped(text: str, indent: int = 0, hang: int = 0) -> str:
    first, rest = " " * indent, " " * (indent + hang)
    return textwrap.fill(
        text, page_width(), break_on_hyphens=False, initial_indent=first, subsequent_indent=rest
    )
