"""The command line. Each subcommand is a module, imported only when it is used."""

import sys
import warnings
from importlib import import_module
from io import TextIOWrapper

import click

from boxterm.cli.errors import as_bad_input
from boxterm.errors import ExplainedError, ExplainedWarning

SUBCOMMANDS = (
    *("play", "shell", "lab", "learn", "drill", "exam", "progress", "demo"),
    *("run", "replay", "resume", "export", "report", "serve", "join"),
    *("compare", "generate", "rules", "keys", "info"),
)


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(SUBCOMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in SUBCOMMANDS:
            return None
        command: click.Command = import_module(f"{__name__}.{cmd_name}").command
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in SUBCOMMANDS and not ctx.resilient_parsing:
            from boxterm.language.errors import did_you_mean

            ctx.fail(f"No such command {args[0]!r}. {did_you_mean(args[0], SUBCOMMANDS)}".rstrip())
        return super().resolve_command(ctx, args)

    def invoke(self, ctx: click.Context) -> object:
        with as_bad_input(ExplainedError):
            return super().invoke(ctx)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        # `boxterm` and `boxterm --role mm` are `boxterm play`.
        if args[:1] == ["help"]:
            args = [*args[1:2], "--help"]
        own_options = ("-h", "--help", "--version")
        if not ctx.resilient_parsing and (
            not args or (args[0].startswith("-") and args[0] not in own_options)
        ):
            args = ["play", *args]
        return super().parse_args(ctx, args)


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="boxterm", message="boxterm %(version)s")
def cli() -> None:
    """A trading workstation on a simulator of the BOX Options Exchange.

    With no command, it plays. New here? 'boxterm learn' has the lessons, and
    'boxterm demo tour' shows it all in two minutes.
    """


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # users' text, in any locale
    warnings.simplefilter("default", ExplainedWarning)
    warnings.formatwarning = lambda message, *_, **__: f"{message}\n"
    cli(prog_name="boxterm")
