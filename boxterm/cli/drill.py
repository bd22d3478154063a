"""`boxterm drill`."""

import click

from boxterm.cli.errors import BadInput
from boxterm.cli.options.questions import ask_in_lines, ask_on_screen, has_a_screen
from boxterm.cli.options.seed import given_or_random
from boxterm.cli.options.trainee import trainee_option
from boxterm.training.progress import Progress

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

    on_screen = has_a_screen()
    if kind == TIMED and not on_screen:
        raise BadInput(
            f"The {TIMED} drill is timed, and needs a terminal. The others can be piped."
        )
    kinds = [kind] if kind else [each for each in KINDS if on_screen or each != TIMED]
    with Progress(trainee) as progress:
        quiz = Quiz(kinds, given_or_random(seed), progress)
        code = ask_on_screen(quiz) if on_screen else ask_in_lines(quiz)
    click.echo(quiz.summary())
    raise SystemExit(code)
