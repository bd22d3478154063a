"""`boxterm run`."""

import os
from collections.abc import Callable, Iterator
from pathlib import Path
from time import perf_counter

import click

from boxterm.cli import run_reports
from boxterm.cli.run_progress import Progress
from boxterm.cli.run_reports import Failure, Result
from boxterm.client.textfiles import FileError
from boxterm.language import directives, narration, reference, reports
from boxterm.language.sandbox import Sandbox
from boxterm.language.scenario import Played, Player, Scenario, failure_text
from engine.protocol.events import Event


@click.command("run")
@click.argument("files", nargs=-1, required=True, type=click.Path(path_type=Path, readable=False))
@click.option("--explain", is_flag=True, help="Show each line, what it led to, and why.")
@click.option("--json", "as_json", is_flag=True, help="Print the results as one JSON document.")
@click.option(
    "--junit", type=click.Path(path_type=Path), help="Also write the results here as JUnit XML."
)
@click.option(
    "--coverage", is_flag=True, help="List the rules that the files did and did not reach."
)
def command(
    files: tuple[Path, ...], explain: bool, as_json: bool, junit: Path | None, coverage: bool
) -> None:
    """Run scenario files and check their expectations. A folder means the .box files under it.

    Each file gets an empty exchange of its own. The exit code is 0 if every expectation held,
    1 if one failed, and 2 if a file could not be read or understood.
    """
    if junit:
        run_reports.check_junit_path(junit)
    paths, results = [path for each in files for path in _scenarios(each)], []
    with Progress(len(paths)) as progress:
        for path in paths:
            result = Result(str(path))
            progress.begin(path.name)
            say = result.output.append if as_json else progress.echo
            _run_file(path, result, say, progress, explain, coverage)
            results.append(result)
            if result.error:
                progress.echo(str(result.error), err=True)
            elif not as_json:
                progress.echo(run_reports.verdict(result))
    if as_json:
        click.echo(run_reports.json_text(results, coverage))
    else:
        for line in run_reports.closing_lines(results, coverage):
            click.echo(line)
    if junit:
        run_reports.write_junit(junit, results)
    raise SystemExit(max(each.code for each in results))


def _scenarios(path: Path) -> list[Path]:
    """A folder that has none, or cannot be read, stands for itself and is reported."""
    if not os.path.isdir(path):  # noqa: PTH112, which raises for a name that is too long
        return [path]
    found: list[Path] = []
    faults: list[OSError] = []
    for folder, folders, names in os.walk(path, onerror=faults.append):
        folders[:] = [each for each in folders if not each.startswith(".")]
        wanted = (n for n in names if n.casefold().endswith(".box") and not n.startswith("."))
        found += [Path(folder, name) for name in wanted]
    return sorted(found + [Path(each.filename) for each in faults]) or [path]


def _run_file(
    path: Path,
    result: Result,
    say: Callable[[str], None],
    progress: Progress,
    explain: bool,
    coverage: bool,
) -> None:
    sandbox, start = Sandbox(), perf_counter()
    try:
        if os.path.isdir(path) and os.access(path, os.R_OK):  # noqa: PTH112
            raise FileError(path, "There is no .box file in this folder.")
        scenario = Scenario.load(path)
        for played in Player(sandbox).play(scenario):
            progress.share = played.number / len(scenario.lines)
            events = sandbox.take_events()
            if coverage:
                result.rules.update(run_reports.rules_cited(played, events))
            for line in _commentary(played, events, sandbox, explain):
                say(line)
            if played.failure:
                message = failure_text(str(path), played)
                result.failures.append(Failure(played.number, played.text, played.failure, message))
                say(message)
            elif isinstance(played.statement.action, directives.Expectation):
                result.held += 1
    except FileError as error:
        result.error = error
    result.seconds = perf_counter() - start


def _commentary(
    played: Played, events: list[Event], sandbox: Sandbox, explain: bool
) -> Iterator[str]:
    board = sandbox.view.board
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
