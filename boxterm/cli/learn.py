"""`boxterm learn`."""

from pathlib import Path

import click

from boxterm.cli.options.lesson_or_demo import find, name_argument
from boxterm.cli.options.screen import keymap_option, screen_preferences
from boxterm.cli.options.trainee import trainee_option
from boxterm.training.lessons import lesson, standing
from boxterm.training.progress import Progress


@click.command("learn")
@name_argument("[LESSON|FILE]", lesson.shipped)
@click.option(
    "--list", "listing", is_flag=True, help="List the lessons, and where you are in them."
)
@click.option("--seed", type=int, metavar="N", help="The same seed brings the same numbers.")
@trainee_option
@keymap_option
def command(
    wanted: str | None, listing: bool, seed: int | None, trainee: str, keymap: str | None
) -> None:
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

    raise SystemExit(run_mode(Course(lessons, Progress(trainee), first, seed), chosen))


def _list(lessons: list[lesson.Lesson], trainee: str) -> None:
    with Progress(trainee) as progress:
        found = standing.standings(lessons, progress.attempts())
    chapter = ""
    for each, mark in zip(lessons, found, strict=True):
        if each.chapter != chapter:
            click.secho(chapter := each.chapter, bold=True)
        click.echo(f"  {mark.value} {each.name:<18} {each.title}")
    click.echo(f"{standing.summary(found)}.")


def _own(path: Path) -> lesson.Lesson:
    from boxterm.training.lessons import verification

    own = lesson.load(path, path.name)
    verification.verify(own)
    return own
