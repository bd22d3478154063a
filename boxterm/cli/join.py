"""`boxterm join`."""

import getpass
import re
from contextlib import suppress

import click

from boxterm.cli.errors import BadInput, output_may_fill
from boxterm.cli.options.screen import keymap_option, screen_preferences
from boxterm.client import joining
from boxterm.client.joining import JoinCode
from boxterm.config import preferences
from boxterm.language.scope import USER
from engine.protocol.limits import MAX_NAME
from engine.protocol.names import folded, is_name
from engine.protocol.terms import Role

OBSERVER = "observer"


@click.command("join")
@click.argument("code", nargs=-1, required=True)
@click.option(
    "--role",
    type=click.Choice([*(role.value for role in Role), OBSERVER], case_sensitive=False),
    help="Take this role. Without it, a trainee is asked and the instructor watches.",
)
@click.option(
    "--name",
    metavar="NAME",
    help="Join under this name. The default is the config's name, or your login name.",
)
@click.option("--shell", is_flag=True, help="Sit at a prompt instead of the workstation.")
@click.option("--plain", is_flag=True, help="Sit at a plain prompt, for a screen reader.")
@keymap_option
@output_may_fill()
def command(
    code: tuple[str, ...],
    role: str | None,
    name: str | None,
    shell: bool,
    plain: bool,
    keymap: str | None,
) -> None:
    """Take a seat on the exchange of a 'boxterm serve'."""
    door = JoinCode.read(" ".join(code))
    seat = folded(name or _default_name())
    watches = role == OBSERVER or (role is None and door.instructor)
    chosen = None if role in (None, OBSERVER) else Role(role or "")
    trainee = name or preferences.load().name
    if shell or plain:
        raise SystemExit(_run_shell(door, seat, chosen, watches, plain, trainee))
    chosen_preferences = screen_preferences(keymap)
    from boxterm.cli import debrief
    from boxterm.training.classwork.trainee import ClassSeat
    from boxterm.workstation.launch import run_mode

    mode = ClassSeat(door, seat, chosen, watches, trainee)
    exit_code = run_mode(mode, chosen_preferences)
    if mode.connection and mode.connection.name:
        debrief.show(trainee, mode.connection, mode.earlier)
    raise SystemExit(exit_code)


def _run_shell(
    door: JoinCode, name: str, role: Role | None, watches: bool, plain: bool, trainee: str
) -> int:
    if role is None and not watches:
        raise BadInput("Say which seat you want: --role ofp, mm or observer.")
    from boxterm.cli import debrief
    from boxterm.shell.launch import is_interactive, run_shell

    with joining.take_seat(door, name, role) as connection:
        earlier = connection.view.blotter(connection.name).tally.copy()
        exit_code = run_shell(connection, plain=plain)
        if role and is_interactive():
            debrief.show(trainee, connection, earlier, plain)
        return exit_code


def _default_name() -> str:
    name = preferences.load().name
    if name in ("", USER):
        name = "trainee"
        with suppress(OSError, KeyError):
            name = getpass.getuser()
    name = name if is_name(name) else re.sub(r"[^\w-]+", "-", name)
    return name.lstrip("0123456789_-")[:MAX_NAME] or "trainee"
