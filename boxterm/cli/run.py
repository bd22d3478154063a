"""`boxterm run`."""

import os
import shutil
import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from time import perf_counter

import click

from boxterm.cli import run_reports
from boxterm.cli.errors import output_may_fill
from boxterm.cli.run_progress import Progress
from boxterm.cli.run_reports import Failure, Result
from boxterm.files import paths
from boxterm.files.textfiles import FileError
from boxterm.language import directives
from boxterm.language.tokens import tokenize
from boxterm.plaintext import narration
from boxterm.plaintext.folding import folded
from boxterm.plaintext.picture_lines import comparison_lines
from boxterm.scenarios.player import Player
from boxterm.scenarios.sandbox import Sandbox
from boxterm.scenarios.scenario import FAILED, PASSED, Played, Scenario, failure_text, out_of_place
from boxterm.session import lookups
from engine.protocol.commands import Note
from engine.protocol.events import Event
from engine.protocol.wire import Control, RemoveSeat, Reveal, SetClock, SetCrowd

_ALREADY_SO: dict[type, str] = {
    SetClock: "time moves only on wait and step",
    SetCrowd: "there is no crowd",
    Reveal: "nothing is hidden",
}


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
@click.option(
    "--min-coverage",
    "--fail-under",
    "least",
    type=click.FloatRange(0, 100),
    metavar="PERCENT",
    help="Exit with 1 if the files reach less than this share of the rules.",
)
@output_may_fill()
def command(
    files: tuple[Path, ...],
    explain: bool,
    as_json: bool,
    junit: Path | None,
    coverage: bool,
    least: float | None,
) -> None:
    """Run scenario files and check their expectations. A folder means the .box files under it.

    Each file gets an empty exchange of its own. The exit code is 0 if every expectation held,
    1 if one failed, and 2 if a file could not be read or understood.
    """
    coverage = coverage or least is not None
    if junit:
        run_reports.check_junit_path(junit)
    scenarios, results = [path for each in files for path in _scenarios(each)], []
    with Progress(len(scenarios)) as progress:
        for path in scenarios:
            result = Result(str(path))
            progress.begin(path.name)
            say = result.output.append if as_json else partial(_tell, progress)
            _run_file(path, result, say, progress, explain, coverage)
            results.append(result)
            if result.error:
                progress.echo(str(result.error), err=True)
            elif not as_json:
                progress.echo(run_reports.verdict(result))
            if not (result.error or result.held or result.failures):
                progress.echo(f"{path}: This file expects nothing, so it cannot fail.", err=True)
    shortfall = run_reports.shortfall(results, least)
    code = max(FAILED if shortfall else PASSED, *(each.code for each in results))
    if as_json:
        click.echo(run_reports.json_text(results, coverage, code))
    else:
        for line in run_reports.closing_lines(results, coverage):
            click.echo(line)
    if junit:
        run_reports.write_junit(junit, results)
    if shortfall:
        click.echo(shortfall, err=True)
    raise SystemExit(code)


def _tell(progress: Progress, line: str) -> None:
    """What is set in explains the line above it. Only that is folded, and only on a terminal."""
    if line.startswith("  ") and sys.stdout.isatty():
        line = "\n".join(folded(line, shutil.get_terminal_size().columns))
    progress.echo(line)


def _scenarios(path: Path) -> list[Path]:
    """A folder that has none, or cannot be read, stands for itself and is reported."""
    if not paths.is_folder(path):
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
        if paths.is_folder(path) and os.access(path, os.R_OK):
            raise FileError(path, "There is no .box file in this folder.")
        scenario, player = Scenario.load(path), Player(sandbox)
        for played in player.play(scenario):
            progress.share = played.number / len(scenario.lines)
            events = sandbox.take_events()
            if coverage:
                result.rules.update(run_reports.rules_cited(played, events))
            for line in _commentary(played, events, sandbox, explain):
                say(line)
            if isinstance(played.statement.action, directives.Vary) and player.variations.latest:
                for line in comparison_lines(player.variations.latest.comparison(player.scope)):
                    say(line)
            if isinstance(played.statement.action, Control):
                for line in _without_effect(str(path), played):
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
    action = played.statement.action
    if isinstance(action, Note) and action.show:
        action = directives.Why(action.show)
    if isinstance(action, directives.LookUp):
        yield from lookups.answer(action, sandbox.view)


def _without_effect(source: str, played: Played) -> Iterator[str]:
    """A file that is also played live may stop the clock. Raises FileError if the rest differs."""
    action, verb = played.statement.action, tokenize(played.text)[0].word
    if isinstance(action, RemoveSeat) or action == SetCrowd(on=True):
        error = out_of_place(played.text, "needs a live exchange, and a run has no crowd or seats.")
        raise FileError(source, str(error), played.number)
    if reason := _ALREADY_SO.get(type(action)):
        yield f"{source}:{played.number}: '{verb}' changes nothing here, where {reason}."
