"""`boxterm drill`."""

import secrets
import sys
from io import TextIOWrapper
from typing import TYPE_CHECKING

import click

from boxterm.cli.errors import BadInput
from boxterm.cli.options.screen import why_too_plain
from boxterm.cli.options.trainee import trainee_option
from boxterm.config import preferences
from boxterm.training.progress import Progress

if TYPE_CHECKING:
    from boxterm.training.drills.quiz import Quiz

ABOUT = {
    "allocate": "Who gets what, in a Facilitation, a Solicitation or a PIP?",
    "outcome": "Does the Solicitation cross, go to the book, get improved or get cancelled?",
    "surrender": "What is the smallest Surrender Quantity that works?",
    "react": "Win the auction at a profit within the second, or pass.",
    "conduct": "Allowed or not, and under which paragraph?",
}


@click.command("drill")
@click.argument(
    "kind", required=False, type=click.Choice(list(ABOUT), case_sensitive=False), metavar="[KIND]"
)
@click.option("--list", "listing", is_flag=True, help="Say what each kind asks.")
@click.option(
    "--seed", type=int, metavar="N", help="The same seed and progress bring the same questions."
)
@trainee_option
def command(kind: str | None, listing: bool, seed: int | None, trainee: str) -> None:
    """Practise on questions that the engine marks.

    KIND is allocate, outcome, surrender, react or conduct; without one, they are mixed. The
    questions go on until you press ctrl+q, and the rules that you miss come back more often.
    """
    if listing:
        for name, about in ABOUT.items():
            click.echo(f"{name:<11}{about}")
        return
    from boxterm.training.drills.quiz import KINDS, TIMED, Quiz

    on_screen = sys.stdin.isatty() and sys.stdout.isatty() and not why_too_plain()
    if kind == TIMED and not on_screen:
        raise BadInput(
            f"The {TIMED} drill is timed, and needs a terminal. The others can be piped."
        )
    kinds = [kind] if kind else [each for each in KINDS if on_screen or each != TIMED]
    with Progress(trainee) as progress:
        seed = secrets.randbelow(1_000_000) if seed is None else seed
        quiz = Quiz(kinds, seed, progress)
        code = _on_screen(quiz) if on_screen else _in_lines(quiz)
    click.echo(quiz.summary())
    raise SystemExit(code)


def _on_screen(quiz: "Quiz") -> int:
    from boxterm.training.drills.app import DrillApp
    from boxterm.training.drills.state import DrillState
    from boxterm.workstation.launch import run_app

    app = DrillApp(DrillState(quiz), preferences.load().theme)
    run_app(app)
    return app.return_code or 0


def _in_lines(quiz: "Quiz") -> int:
    from boxterm.training.drills import piped

    if isinstance(sys.stdin, TextIOWrapper):
        sys.stdin.reconfigure(errors="replace")
    piped.run(quiz, iter(sys.stdin), click.echo)
    return 0
