"""`boxterm learn`."""

from pathlib import Path

import click

from boxterm.cli.options.lesson_or_demo import find
from boxterm.cli.options.screen import keymap_option, screen_preferences
from boxterm.cli.options.trainee import trainee_option
from boxterm.training.lessons import lesson, verification
from boxterm.training.progress import Progress


@click.command("learn")
@click.argument("wanted", metavar="[LESSON|FILE]", required=False)
@click.option("--list", "listing", is_flag=True, help="List the lessons, and tick those passed.")
@trainee_option
@keymap_option
def command(wanted: str | None, listing: bool, trainee: str, keymap: str | None) -> None:
    """Take a lesson in the workstation, with a coach.

    LESSON is a name from --list, and FILE a lesson of your own. With neither, there is a menu.
    """
    lessons, first = find(wanted, lesson.shipped(), _own, "lesson")
    if listing:
        _list(lessons, trainee)
        return
    chosen = screen_preferences(keymap)
    from boxterm.training.lessons.course import Course
    from boxterm.workstation.launch import run_mode

    raise SystemExit(run_mode(Course(lessons, Progress(trainee), first), chosen))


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
