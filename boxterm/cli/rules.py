"""`boxterm rules`."""

import shutil
import textwrap

import click

from boxterm.rulebook import EDITION, MARKS, examples
from boxterm.rulebook.glossary import Term
from boxterm.rulebook.search import Entry, later_number, nearest, rule_of, search
from engine.protocol.explanations import Basis
from engine.rulebook import Rule

WIDEST = 100
_COLOURS = {Basis.TEXT: None, Basis.READING: "yellow", Basis.HOUSE: "magenta"}


@click.command("rules")
@click.argument("words", nargs=-1, metavar="[QUERY]")
@click.option("--run", is_flag=True, help="Run the best match's example, and explain it.")
def command(words: tuple[str, ...], run: bool) -> None:
    """Look up a rule or a term.

    QUERY is some words, such as surrender, or a paragraph, such as "31(b)(ii)(4)" or 7270.
    Without one, the whole rulebook is listed. The exit code is 1 if nothing matches.
    """
    query = " ".join(words).strip()
    if run and not query:
        raise click.UsageError("Say whose example to run: boxterm rules surrender --run")
    found = search(query)
    if not found:
        click.echo(f"Nothing in the rulebook matches '{query}'. The nearest:", err=True)
        for entry in nearest(query):
            click.echo(f"  {_heading(entry)}", err=True)
        raise SystemExit(1)
    if query and query.casefold() != "glossary":
        best, *found = found
        _show(best)
        (_run if run else _list_example)(rule_of(best))
        found = [] if run else found
        click.echo("\nAlso:\n" if found else "")
    for entry in found:
        _show(entry)
    _say(EDITION)
    for basis, meaning in MARKS.items():
        _say(f"{basis.noun}: {meaning}.", 2, hang=2)


def _heading(entry: Entry) -> str:
    title = click.style(entry.title, bold=True)
    if isinstance(entry, Term):
        return f"{title}  (glossary; see {rule_of(entry).citation.paragraph})"
    cited, later = entry.citation, later_number(entry)
    mark = click.style(cited.basis.noun, fg=_COLOURS[cited.basis])
    return f"{cited.paragraph}  {title}  ({mark}{f'; later in {later}' if later else ''})"


def _show(entry: Entry) -> None:
    click.echo(_heading(entry))
    _say(entry.summary, 4)
    click.echo()


def _list_example(rule: Rule) -> None:
    click.echo(f"Example (boxterm rules {rule.citation.id} --run):")
    for line in examples.example(rule).lines:
        click.secho(f"    {line}".rstrip(), dim=line.startswith("#"))


def _run(rule: Rule) -> None:
    for move in examples.run(rule):
        verdict = {None: "", True: "  (holds)", False: "  (FAILS)"}[move.held]
        click.echo(f"  {click.style(move.text, bold=True)}{verdict}")
        for remark in move.remarks:
            text = remark.text.lstrip()
            indent = 6 + len(remark.text) - len(text)
            _say(text, indent, hang=3, mark=">" if remark.rule == rule.citation else "")


def _say(text: str, indent: int = 0, hang: int = 0, mark: str = "") -> None:
    width = max(40, min(shutil.get_terminal_size().columns, WIDEST))
    first, rest = mark.ljust(indent), " " * (indent + hang)
    wrapped = textwrap.fill(text, width, initial_indent=first, subsequent_indent=rest)
    click.secho(wrapped, fg="cyan" if mark else None)
