"""`boxterm lab`."""

from contextlib import ExitStack
from pathlib import Path

import click

from boxterm.cli.errors import BadInput, as_bad_input, output_may_fill
from boxterm.cli.options.market import MarketOptions, chain_option, fix_option, record_option
from boxterm.cli.options.scenario import ROLES, load_scenario
from boxterm.cli.options.screen import keymap_option, screen_preferences
from boxterm.client.connection import Connection
from boxterm.client.process import EngineProcess
from boxterm.language.scope import USER, LiveScope, is_an_export
from boxterm.recordings import library
from boxterm.scenarios.live import LiveExchange
from boxterm.scenarios.player import Player
from boxterm.scenarios.scenario import Scenario, failure_text
from boxterm.shell.launch import is_interactive, run_lab
from boxterm.variations.variations import Variations
from engine.protocol.terms import Role
from engine.protocol.wire import SetClock

PEOPLE = [f"participant {each}" for each in ("ofp1 ofp", "ofp2 ofp", "mm1 mm", "mm2 mm")]
SERIES = "series XYZ 2027-01-15 50 call"


@click.command("lab")
@click.argument("file", required=False, type=click.Path(path_type=Path))
@click.option(
    "--role", type=ROLES, help="Take this role for the forms and the keys. The default is ofp."
)
@click.option("--shell", is_flag=True, help="Sit at a prompt instead of the workstation.")
@click.option("--no-bots", is_flag=True, hidden=True, expose_value=False)  # it never has any
@chain_option
@fix_option
@record_option
@keymap_option
@output_may_fill()
def command(
    file: Path | None,
    role: str | None,
    shell: bool,
    chain: tuple[Path, ...],
    fix: str | None,
    record: Path | None,
    keymap: str | None,
) -> None:
    """Experiment on a paused market, where you act as anyone and see everything.

    It is empty but for one series. With FILE, a scenario or a recording, it opens at the last
    auction there. The file itself is never changed.
    """
    is_recording = file is not None and library.is_recording(file)
    if is_recording and chain:
        raise BadInput("A recording has its own series, so leave --chain out.")
    options = MarketOptions.read(0, record, chain, fix)
    script, chosen = load_scenario(
        None if is_recording else file, role, options.scene, in_the_lab=True
    )
    on_screen = is_interactive() and not shell
    preferences = screen_preferences(keymap) if on_screen else options.preferences
    if file and is_recording:
        options.record, chosen = _copy(file, record, chosen)
    with ExitStack() as stack:
        engine = stack.enter_context(options.start_engine(False, is_recording, paused=True))
        # An export names responses by their ids, which change if anyone else is seated first.
        exported = _set_the_scene(engine, script) if script and is_an_export(script.lines) else None
        seat = Connection(engine.endpoint, engine.instructor_key, USER, chosen or Role.OFP, True)
        stack.enter_context(seat)
        empty = None if file else Scenario("", PEOPLE if chain else [*PEOPLE, SERIES])
        scope, variations = exported or _set_the_scene(engine, script or empty)
        seat.request(SetClock(paused=True))
        if not on_screen:
            raise SystemExit(run_lab(seat, engine, scope, variations))
        from boxterm.workstation.launch import run_mode
        from boxterm.workstation.modes.lab import Lab

        raise SystemExit(run_mode(Lab(engine, seat, scope, variations), preferences))


def _copy(file: Path, record: Path | None, role: Role | None) -> tuple[Path, Role | None]:
    """With the role that the user had there."""
    from engine.recording import Recording, RecordingError

    with as_bad_input(RecordingError), Recording(library.find(file)) as recording:
        person = recording.view_at(len(recording)).board.participants.get(USER)
        return library.copy(recording, record), person.role if person else role


def _set_the_scene(engine: EngineProcess, script: Scenario | None) -> tuple[LiveScope, Variations]:
    with LiveExchange(engine.endpoint, engine.instructor_key) as exchange:
        player = Player(exchange)
        for played in player.play(script or Scenario("", []), skip=(SetClock,)):
            if played.failure and script:
                click.echo(failure_text(script.source, played), err=True)
        exchange.request(SetClock(paused=True))
        return player.scope, player.variations
