"""`boxterm progress`."""

from contextlib import ExitStack
from pathlib import Path

import click

from boxterm.cli.errors import BadInput
from boxterm.cli.options.trainee import trainee_option
from boxterm.plaintext.folding import page_width
from boxterm.training import progress_report
from boxterm.training.progress import Progress, is_a_progress_file, path


@click.command("progress")
@click.argument("folder", required=False, type=click.Path(exists=True, path_type=Path))
@trainee_option
@click.option("--all", "everyone", is_flag=True, help="Show a line for everyone on this machine.")
@click.option("--csv", "as_csv", is_flag=True, help="Print every attempt as CSV instead.")
def command(folder: Path | None, trainee: str, everyone: bool, as_csv: bool) -> None:
    """Show lessons passed, mastery by paragraph and reaction times.

    With FOLDER, show a line for everyone in the progress files under it.
    """
    if folder or everyone:
        _show_everyone(folder or path(), as_csv)
        return
    with Progress(trainee) as progress:
        if as_csv:
            click.echo(progress_report.as_csv(progress).encode(), nl=False)
            return
        from boxterm.training.lessons import lesson

        names = [each.name for each in lesson.shipped()]
        click.echo("\n".join(progress_report.report(progress, names, page_width())).rstrip())


def _show_everyone(folder: Path, as_csv: bool) -> None:
    from boxterm.training.lessons import lesson

    files = sorted(each for each in (folder, *folder.rglob("*")) if each.is_file())
    found = []
    with ExitStack() as opened:
        for file in filter(is_a_progress_file, files):
            with Progress("", file) as whole:
                names = whole.trainees()
            shown = str(file.relative_to(folder) if file != folder else file.name)
            found += [(shown, opened.enter_context(Progress(name, file))) for name in names]
        found = [(shown, each) for shown, each in found if each.attempts()]
        if not found:
            raise BadInput(f"There is nobody's progress in {folder}.")
        if as_csv:
            first, *rest = (progress_report.as_csv(each) for _, each in found)
            click.echo(
                (first + "".join(text.partition("\n")[2] for text in rest)).encode(), nl=False
            )
        else:
            click.echo(
                "\n".join(progress_report.overview(found, [e.name for e in lesson.shipped()]))
            )
