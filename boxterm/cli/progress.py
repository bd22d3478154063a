"""`boxterm progress`."""

import shutil

import click

from boxterm.cli.options.trainee import trainee_option
from boxterm.plaintext.folding import WIDEST
from boxterm.training import progress_report
from boxterm.training.progress import Progress


@click.command("progress")
@trainee_option
@click.option("--csv", "as_csv", is_flag=True, help="Print every attempt as CSV instead.")
def command(trainee: str, as_csv: bool) -> None:
    """Show lessons passed, mastery by paragraph and reaction times."""
    with Progress(trainee) as progress:
        if as_csv:
            click.echo(progress_report.as_csv(progress).encode(), nl=False)
            return
        from boxterm.training.lessons import lesson

        names = [each.name for each in lesson.shipped()]
        width = min(shutil.get_terminal_size().columns, WIDEST)
        click.echo("\n".join(progress_report.report(progress, names, width)).rstrip())
