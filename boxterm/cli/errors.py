"""How a subcommand gives up."""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

import click


class BadInput(click.ClickException):
    """Printed as it is, so that an editor can jump to a leading `FILE:LINE:COLUMN`."""

    exit_code = 2

    def show(self, file: IO[Any] | None = None) -> None:
        click.echo(self.message, file=file, err=True)


@contextmanager
def as_bad_input(*kinds: type[Exception]) -> Iterator[None]:
    try:
        yield
    except kinds as error:
        raise BadInput(str(error)) from None


@contextmanager
def output_may_fill() -> Iterator[None]:
    """A full disk under standard output is code 2, since 1 would mean a failed expectation."""
    try:
        yield
    except OSError as error:
        if error.errno not in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            raise
        drop_output()
        raise BadInput(f"Cannot write the output: {error.strerror}.") from None


def drop_output() -> None:
    """What is still in the buffer would fail again as Python exits."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
