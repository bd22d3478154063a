"""`boxterm serve`."""

import signal
import socket
from contextlib import suppress
from pathlib import Path
from time import monotonic
from typing import TYPE_CHECKING, Any

import click

from boxterm.cli.errors import BadInput, as_bad_input, output_may_fill
from boxterm.cli.options.market import (
    MarketOptions,
    chain_option,
    fix_option,
    market_options,
    no_bots_option,
)
from boxterm.client.connection import Connection, Disconnected
from boxterm.client.joining import JoinCode, exchange_secret
from boxterm.client.process import EngineError, EngineProcess
from boxterm.fix.process import EVERYWHERE, LOOPBACK, REACHED_AT
from boxterm.recordings import library
from engine.protocol import posts
from engine.protocol.wire import SendPost, WhoIsHere

if TYPE_CHECKING:
    from boxterm.training.exam.invigilator import Invigilator

ROLL_CALL_SECONDS = 0.5


@click.command("serve")
@click.option(
    "--host",
    default=LOOPBACK,
    metavar="ADDRESS",
    help=f"Listen on this address. With {EVERYWHERE}, other machines can join too.",
)
@click.option(
    "--port",
    type=click.IntRange(1, 65535),
    help="Listen on this port. The default is any free one.",
)
@click.option("--advertise", metavar="NAME", help="Put this host name in the join codes.")
@no_bots_option
@chain_option
@fix_option
@click.option("--resume", type=click.Path(path_type=Path), help="Carry on from this recording.")
@market_options
@output_may_fill()
def command(
    host: str,
    port: int | None,
    advertise: str | None,
    no_bots: bool,
    resume: Path | None,
    **given: Any,
) -> None:
    """Run one exchange for a room, and print its join codes."""
    host = LOOPBACK if host == "localhost" else f"[{host.strip('[]')}]" if ":" in host else host
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    options = MarketOptions.read(**given)
    if resume:
        options.record, options.seed = _resumable(resume, given | {"no-bots": no_bots or None})
    listen = f"tcp://{host}:{port or '*'}"
    secret = exchange_secret(options.seed)
    with options.start_engine(not no_bots, bool(resume), listen, secret) as engine:
        local = REACHED_AT.get(host)
        own = JoinCode.of(engine.endpoint, local or host, engine.instructor_key, True)
        with suppress(KeyboardInterrupt), Connection(own.endpoint, own.key) as watcher:
            watcher.request(SendPost(posts.EVERYONE, posts.ClassOpened()))
            _announce(engine, advertise or (socket.gethostname() if local else host), host)
            _supervise(engine, watcher)
    click.echo(f"The exchange has closed. Its recording is {engine.recording}")
    from boxterm.cli import class_record

    for line in class_record.leave(engine.recording):
        click.echo(line)


def _resumable(path: Path, given: dict[str, Any]) -> tuple[Path, int]:
    """With its seed."""
    from engine.recording import Recording, RecordingError

    for name in ("record", "seed", "market", "mechanisms", "no-bots", "chain"):
        if given[name] not in (None, ()):
            raise BadInput(f"--resume keeps its own file and crowd, so leave --{name} out.")
    with (
        as_bad_input(RecordingError),
        Recording(library.find(path)) as recording,
        recording.reading(),
    ):
        return path, int(recording.about.get("seed", 0))


def _announce(engine: EngineProcess, name: str, host: str) -> None:
    codes = {"Trainees": engine.trainee_key, "Instructor": engine.instructor_key}
    for who, key in codes.items():
        code = JoinCode.of(engine.endpoint, name, key, key == engine.instructor_key)
        click.echo(f"{click.style(f'{who}:', bold=True)}\n  boxterm join {code}")
    if host == LOOPBACK:
        click.echo(f"Only this machine can join. For a network, add --host {EVERYWHERE}")
    click.echo(f"Recording to {engine.recording}\nPress ctrl+c to close the exchange.")


def _supervise(engine: EngineProcess, watcher: Connection) -> None:
    """Reports who comes and goes, marks exams, and restarts an engine that has been killed."""
    here: set[str] = set()
    asked_at, exams = 0.0, _Exams(watcher)
    while True:
        watcher.poll(0.1)
        if engine.revive(watcher.clock, watcher.recording):
            click.echo("The engine was killed, and is restarting. The join codes still hold.")
        elif cause := watcher.dismissal or engine.last_words():
            raise EngineError(f"The engine stopped: {cause}")
        engine.recording = watcher.recording or engine.recording
        if monotonic() - asked_at > ROLL_CALL_SECONDS:
            asked_at = monotonic()
            with suppress(Disconnected):
                watcher.send(WhoIsHere())
        exams.catch_up()
        while watcher.replies:
            if room := watcher.replies.popitem()[1].room:
                now = {seat.name for seat in room if seat.connected and seat.score}
                for name in sorted(now ^ here):
                    click.echo(f"{name} {'has joined' if name in now else 'has left'}.")
                here = now


class _Exams:
    def __init__(self, watcher: Connection) -> None:
        self._watcher, self._read = watcher, (0, 0)
        self._invigilator: Invigilator | None = None

    def catch_up(self) -> None:
        watcher = self._watcher
        snapshots, read = self._read
        self._read = watcher.snapshots, len(watcher.posts)
        new = watcher.posts[read if snapshots == watcher.snapshots else 0 :]
        if any(isinstance(each.content, posts.ExamAnswer) for each in new):
            from boxterm.training.exam.invigilator import Invigilator

            self._invigilator = self._invigilator or Invigilator()
            with suppress(Disconnected):  # a new snapshot will bring the answer again
                for reply in list(self._invigilator.replies(watcher.posts)):
                    watcher.request(reply)
