"""`boxterm learn`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from boxterm.cli.catalogue import find
from boxterm.cli.errors import BadInput
from boxterm.cli.screen_options import keymap_option, screen_preferences
from boxterm.cli.trainee import trainee_option
from boxterm.client.process import EngineError
from boxterm.config import preferences
from boxterm.files.textfiles import FileError
from boxterm.training.lessons import lesson, verification
from boxterm.training.progress import Progress, ProgressError

if TYPE_CHECKING:
    from boxterm.workstation.modes.mode import Mode


@click.command("learn")
@click.argument("wanted", metavar="[LESSON|FILE]", required=False)
@click.option("--list", "listing", is_flag=True, help="List the lessons, and tick those passed.")
@trainee_option
@keymap_option
def command(wanted: str | None, listing: bool, trainee: str, keymap: str | None) -> None:
    """Take a lesson in the workstation, with a coach.

    LESSON is a name from --list, and FILE a lesson of your own. With neither, there is a menu.
    """
    try:
        lessons, first = find(wanted, lesson.shipped(), _own, "lesson")
        if listing:
            _list(lessons, trainee)
            return
        chosen = screen_preferences(keymap)
        from boxterm.training.lessons.course import Course
        from boxterm.workstation.launch import run_mode

        raise SystemExit(run_mode(Course(lessons, Progress(trainee), first), chosen))
    except (FileError, EngineError, ProgressError) as error:
        raise BadInput(str(error)) from None


def first_lesson() -> "Mode":
    """For the role picker."""
    from boxterm.training.lessons.course import Course

    try:
        return Course(lesson.shipped(), Progress(preferences.load().name), 0)
    except ProgressError as error:
        raise EngineError(str(error)) from None


def _list(lessons: list[lesson.Lesson], trainee: str) -> None:
    with Progress(trainee) as progress:
        passed = progress.lessons_passed()
    for role in dict.fromkeys(each.role for each in lessons):
        click.secho(lesson.TRACKS[role], bold=True)
        for each in lessons:
            if each.role is role:
                click.echo(f"  {'✓' if each.name in passed else ' '} {each.name:<18} {each.title}")


def _own(path: Path) -> lesson.Lesson:
    own = lesson.load(path, path.name)
    verification.verify(own)
    return own
