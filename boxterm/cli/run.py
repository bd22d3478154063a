"""`boxterm run`."""

from collections.abc import Iterator
from pathlib import Path

import click

from boxterm.client.textfiles import FileError
from boxterm.language import directives, narration, reference, reports
from boxterm.language.sandbox import Sandbox
from boxterm.language.scenario import Played, Player, Scenario, failure_text

PASSED, FAILED, UNREADABLE = 0, 1, 2


@click.command("run")
@click.argument("files", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option("--explain", is_flag=True, help="Show each line, what it led to, and why.")
def command(files: tuple[Path, ...], explain: bool) -> None:
    """Run scenario files and check their expectations.

    Each file gets an empty exchange of its own. The exit code is 0 if every expectation held,
    1 if one failed, and 2 if a file could not be read or understood.
    """
    raise SystemExit(max([_run_file(path, explain) for path in files]))


def _run_file(path: Path, explain: bool) -> int:
    sandbox, held, failed = Sandbox(), 0, 0
    try:
        for played in Player(sandbox).play(Scenario.load(path)):
            for line in _commentary(played, sandbox, explain):
                click.echo(line)
            if played.failure:
                click.echo(failure_text(str(path), played))
                failed += 1
            elif isinstance(played.statement.action, directives.Expectation):
                held += 1
    except FileError as error:
        click.echo(str(error), err=True)
        return UNREADABLE
    verdict = click.style("FAIL", fg="red") if failed else click.style("ok  ", fg="green")
    click.echo(f"{verdict} {path}: {held} of {held + failed} expectations held")
    return FAILED if failed else PASSED


def _commentary(played: Played, sandbox: Sandbox, explain: bool) -> Iterator[str]:
    board, events = sandbox.view.board, sandbox.take_events()
    if explain:
        yield click.style(f"{played.number:>4}  {' '.join(played.text.split())}", bold=True)
        if played.reply and played.reply.rejection:
            yield f"      Rejected: {played.reply.rejection}"
        for event in events:
            yield from (f"      {line}" for line in narration.event_lines(event, board))
    match played.statement.action:
        case directives.Why(subject):
            found = narration.find_explanation(sandbox.view, subject)
            yield from narration.explanation_lines(found, board) if found else ["Nothing yet."]
        case directives.Help(verb):
            yield from reference.help_lines(verb)
        case action if isinstance(action, directives.Report):
            yield from reports.report_lines(action, sandbox.view)
