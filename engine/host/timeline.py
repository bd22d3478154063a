"""An exchange and its recording: begun afresh, resumed, or rewound."""

from pathlib import Path
from time import monotonic

from msgspec import json, structs

from engine.host.exchange import Exchange
from engine.protocol.commands import Command, Disconnect, Restart
from engine.protocol.crowd import CrowdSettings
from engine.protocol.events import AuctionEnded, AuctionStarted, Event
from engine.protocol.journal import Entry
from engine.protocol.launch import Setup, fresh_name
from engine.protocol.names import printable
from engine.protocol.times import clock_text
from engine.protocol.wire import Redo, Travel, Undo
from engine.recording import Recorder, Recording, RecordingError, checkpoints

CROWD_COMMIT_PERIOD = 2.0  # what touches no person may wait, and so compresses far better
QUIET = 50  # exchange milliseconds around a broadcast or a deadline
LEAD_IN = 500  # exchange milliseconds from a rewind to the auction that it repeats


class Timeline:
    def __init__(self, setup: Setup) -> None:
        self._setup, self._committed_at = setup, monotonic()
        self._seed, self._market = setup.seed, setup.market
        self._undone: list[tuple[Path, int, int]] = []  # each recording, its length and its time
        self.branched_at = 0  # the position that the last rewind went back to
        if setup.resume:
            with Recording(Path(setup.recording)) as recording:
                self._resume(recording)
        else:
            self.recorder = Recorder(Path(setup.recording))
            self.exchange = Exchange(self._seed, self._market)
            self._describe(automatic=setup.automatic)
            self.exchange.set_the_scene(json.decode(setup.scene or "[]", type=list[Command]))
            self.set_crowd(setup.crowd)
        self.collect()
        self.commit()

    @property
    def position(self) -> int:
        """How many entries there have been, on disk or not."""
        return self.recorder.length + len(self.recorder.waiting) + self.exchange.untaken

    def set_crowd(self, on: bool) -> None:
        self.recorder.describe(crowd="on" if on else "off")
        self.exchange.set_crowd(on)

    def collect(self) -> list[Event]:
        """What has happened since the last call. It is not on disk until `commit`."""
        journal = self.exchange.take_journal()
        self.recorder.waiting += journal
        return [event for entry in journal for event in entry.events]

    def commit(self, urgent: bool = True) -> None:
        if urgent or monotonic() - self._committed_at > CROWD_COMMIT_PERIOD:
            self.recorder.commit(self.exchange.core if self._can_spare_a_checkpoint() else None)
            self._committed_at = monotonic()

    def _can_spare_a_checkpoint(self) -> bool:
        """One takes some milliseconds, which no broadcast or deadline should wait for."""
        now, deadline = self.exchange.now, self.exchange.market.next_deadline()
        return (deadline is None or deadline > now + QUIET) and not any(
            isinstance(event, AuctionStarted | AuctionEnded)
            for entry in self.recorder.waiting
            if entry.time > now - QUIET
            for event in entry.events
        )

    def travel(self, seat: str, request: Travel) -> str | None:
        """Goes on in a new recording, and leaves the old one whole. Returns why not, if not."""
        self.collect()
        self.commit()
        try:
            if isinstance(request, Undo):
                return self._undo(request.position)
            if isinstance(request, Redo):
                return self._redo()
            return self.rewind(seat, request.time, request.auction)
        except RecordingError as error:
            return printable(str(error))

    def _undo(self, position: int) -> str | None:
        recording = self.recorder.recording
        if not 0 <= position < self.position:
            return "There is nothing to undo."
        here = recording.path, self.position, self.exchange.now
        [entry] = recording.entries(position, position + 1)
        self._go(recording, position, entry.time, [])
        self._undone.append(here)
        return None

    def _redo(self) -> str | None:
        if not self._undone:
            return "There is nothing to redo."
        path, position, time = self._undone[-1]
        with Recording(path) as recording:
            self._go(recording, position, time, [])
        self._undone.pop()
        return None

    def rewind(self, seat: str, time: int | None, auction: str | None) -> str | None:
        """Raises RecordingError."""
        self.collect()
        self.commit()
        recording, script = self.recorder.recording, []
        if time is not None:
            if not 0 <= time <= self.exchange.now:
                return f"The time is {clock_text(self.exchange.now)}, and a rewind goes back."
            position = recording.position_at(time)
        else:
            past = [each for each in recording.auctions() if auction in (None, each.id)]
            past.sort(key=lambda each: each.mechanism.traits.is_auction)
            if not past:
                return f"There has been no auction {auction or 'yet'}."
            time, position, last = past[-1].time, past[-1].first, past[-1].last
            entries = list(recording.entries(position, None if last is None else last + 1))
            # The others do as they did, unless the auction was this seat's own to start.
            if entries[0].seat != seat:
                script = [
                    structs.replace(e, time=e.time + LEAD_IN)
                    for e in entries
                    if e.seat != seat and not isinstance(e.command, Disconnect)
                ]
        self._go(recording, position, time, script)
        self._undone.clear()
        return None

    def _go(self, recording: Recording, position: int, time: int, script: list[Entry]) -> None:
        old, crowd = self.recorder, self.exchange.has_crowd
        self._branch(recording, position)
        old.close()
        self.branched_at = position
        self.exchange.run_until(max(self.exchange.now, time))
        self.exchange.repeat(script)
        self.set_crowd(crowd)

    def close(self, cleanly: bool) -> None:
        self.collect()
        self.recorder.close(cleanly)

    def _resume(self, recording: Recording) -> None:
        """The file is opened for writing only once it is known to be whole."""
        about, people = recording.about, recording.rows("SELECT name FROM people")
        with recording.reading():
            self._seed = int(about.get("seed", 0))
            self._market = json.decode(about.get("market", "{}"), type=CrowdSettings)
        renewed: list[checkpoints.Row] = []
        core = checkpoints.restore(recording, len(recording), renewed)
        recording.close()
        self.recorder = Recorder(recording.path, existing=True)
        self.recorder.describe(ended="")
        for row in renewed:
            self.recorder.keep_checkpoint(row)
        self.exchange = Exchange(self._seed, self._market, core)
        if about.get("ended") != "cleanly":
            self.exchange.submit(core.now, Restart())
            for (name,) in people:
                if name in core.view.board.participants:
                    self.exchange.submit(core.now, Disconnect(name))
        self.set_crowd(about.get("crowd") == "on")

    def _branch(self, old: Recording, position: int) -> None:
        core = checkpoints.restore(old, position)
        recorder = Recorder(Path(self._setup.branches) / fresh_name())
        try:
            recorder.copy_from(old, position)
        except RecordingError:
            recorder.close(cleanly=False)
            recorder.path.unlink()
            raise
        self.recorder = recorder
        self._describe(automatic=True)
        self.recorder.describe(branched_from=printable(old.path.name))
        self.exchange = Exchange(self._seed, self._market, core)

    def _describe(self, automatic: bool) -> None:
        self.recorder.describe(
            seed=str(self._seed),
            market=json.encode(self._market).decode(),
            automatic="yes" if automatic else "no",
        )
