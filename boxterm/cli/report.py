"""`boxterm report`."""

from collections.abc import Iterator
from pathlib import Path

import click

from boxterm.classroom import exam_record
from boxterm.classroom.results import Results
from boxterm.cli.errors import BadInput, as_bad_input
from boxterm.files import paths
from boxterm.files.new_files import write_new
from boxterm.language.directives import Teaching, Vary
from boxterm.picture.model import Comparison
from boxterm.recordings import library
from boxterm.report import auctions, classes
from boxterm.report.auctions import Section
from boxterm.report.pages import render
from boxterm.scenarios.player import Player
from boxterm.scenarios.sandbox import Sandbox
from boxterm.scenarios.scenario import Scenario
from engine.recording import Recording, RecordingError


@click.command("report")
@click.argument("file", required=False, type=click.Path(path_type=Path))
@click.option(
    "--auction", metavar="ID", help="Report only the auction with this id or label, or give 'all'."
)
@click.option("--trainee", metavar="NAME", help="Write only this trainee's page of a class.")
@click.option(
    "--output",
    "-o",
    type=click.Path(path_type=Path),
    help="Write to this new file, or into this folder.",
)
def command(
    file: Path | None, auction: str | None, trainee: str | None, output: Path | None
) -> None:
    """Write one HTML page of a scenario, a recording or an exam's record.

    By default it is the latest recording. That of a class gives the class's page, and in a folder
    each trainee's too. For its auctions, add --auction all.
    """
    if file and file.suffix.casefold() == ".boxexam":
        click.echo(f"The report is in {_of_exam(file, output)}")
        return
    title, labels = "", dict[str, str]()
    if file and not library.is_recording(file):
        sections, title, labels = _of_scenario(Scenario.load(file))
    else:
        with as_bad_input(RecordingError), Recording(library.find(file)) as recording:
            if trainee or (recording.posts() and not auction):
                for path in _of_class(Results.of(recording), trainee, output):
                    click.echo(f"The report is in {path}")
                return
            sections = auctions.gather(e for entry in recording.entries() for e in entry.events)
    if auction and auction.casefold() != "all":
        id = labels.get(auction.casefold(), auction.casefold())
        sections = [each for each in sections if id in (each.picture.id, each.picture.order)]
    if not sections:
        raise BadInput(f"No auction {f'{auction} ' if auction else ''}has ended in that file.")
    click.echo(f"The report is in {auctions.write(sections, output, title)}")


def _of_class(results: Results, trainee: str | None, output: Path | None) -> Iterator[Path]:
    people = [each for each in results.people if not trainee or each.name == trainee.casefold()]
    if trainee and not people:
        raise BadInput(f"Nobody took part as {trainee}.")
    if not trainee:
        yield classes.write_class(results, output)
    if trainee or (output and paths.is_folder(output)):
        yield from (classes.write_trainee(results, each, output) for each in people)


def _of_exam(file: Path, output: Path | None) -> Path:
    exam = exam_record.read(file)
    page = render("exam", title=f"Exam: {exam.trainee}", record=exam, cited=[])
    return write_new(output, f"exam-{file.stem}", ".html", page)


def _of_scenario(scenario: Scenario) -> tuple[list[Section], str, dict[str, str]]:
    """With its title and its labels. `vary` lines that follow one another are one variation."""
    sandbox, title = Sandbox(), ""
    player, varied, was_varying = Player(sandbox), list[Comparison](), False
    for played in player.play(scenario):
        action, latest = played.statement.action, player.variations.latest
        if isinstance(action, Vary) and latest:
            if was_varying and varied[-1].before.id == latest.told.id:
                varied.pop()
            varied.append(latest.comparison(player.scope))
        elif isinstance(action, Teaching) and action.step == "title":
            title = action.text
        was_varying = isinstance(action, Vary)
    sections = auctions.gather(sandbox.events_not_undone())
    for section in sections:
        section.variations = [each for each in varied if each.before.id == section.picture.id]
    return sections, title, player.scope.order_labels
