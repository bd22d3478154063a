"""`boxterm exam`."""

from shlex import quote

import click

from boxterm.cli.options.questions import ask_in_lines, ask_on_screen, has_a_screen
from boxterm.cli.options.seed import given_or_random
from boxterm.cli.options.trainee import trainee_option
from boxterm.training.progress import Progress


@click.command("exam")
@click.option("--seed", type=int, metavar="N", help="The same seed brings the same questions.")
@trainee_option
def command(seed: int | None, trainee: str) -> None:
    """Sit a marked exam of twenty questions. The exit code is 0 for a pass, and otherwise 1.

    With piped input, each line is one answer. It leaves a dated record, which 'boxterm report'
    can write as a page.
    """
    from boxterm.training.exam.sitting import Exam

    with Progress(trainee) as progress:
        exam = Exam(given_or_random(seed), progress)
        if has_a_screen():
            ask_on_screen(exam)
        else:
            ask_in_lines(exam)
            if exam.result is None and exam.answers:
                exam.stop()
                ask_in_lines(exam)
        result = exam.finish()
    click.echo(f"{result.result} Seed {exam.seed}.")
    if exam.path:
        click.echo(f"For a page of the record: boxterm report {quote(str(exam.path))}")
    raise SystemExit(0 if result.passed else 1)
