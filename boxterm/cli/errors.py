"""How a subcommand gives up."""

from typing import IO, Any

import click


class BadInput(click.ClickException):
    """Printed as it is, so that an editor can jump to a leading `FILE:LINE:COLUMN`."""

    exit_code = 2

    def show(self, file: IO[Any] | None = None) -> None:
        click.echo(self.message, file=file, err=True)
