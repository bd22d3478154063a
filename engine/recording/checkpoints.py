"""Checkpoints, and getting an exchange back to any position of its recording."""

import zlib
from collections.abc import Iterator
from contextlib import suppress
from copy import copy
from functools import cache
from pathlib import Path

import msgspec
from msgspec import Raw, Struct, json, structs

from engine.core import Core
from engine.market import saving
from engine.protocol import events
from engine.protocol.events import Event
from engine.protocol.journal import Entry
from engine.protocol.prices import dollars, limit_text
from engine.recording.reader import Recording
from engine.surveillance import Surveillance
from engine.view import Blotter, SeatView


class _Saved(Struct):
    market: saving.SavedState
    surveillance: Surveillance


class Parting(Struct, frozen=True):
    """The first entry to which today's rules give another result than was recorded."""

    position: int
    entry: Entry
    recorded: str
    today: str


@cache
def fingerprint() -> str:
    """A checkpoint made by other rules could hide where they part, so it is not trusted."""
    checksum, engine = 0, Path(__file__).parent.parent
    for package in ("market", "protocol", "surveillance", "view"):
        for source in sorted((engine / package).rglob("*.py")):
            checksum = zlib.crc32(source.read_bytes(), checksum)
    return f"{checksum:08x}"


class Capture:
    """The exchange as it is now. The blotters' history is encoded later, on any thread: in a full
    room that takes tens of milliseconds, and the market does not wait for it."""

    def __init__(self, core: Core) -> None:
        self._state = json.encode(_Saved(saving.save(core.market.state), core.surveillance))
        self._board, self._explained = json.encode(core.view.board), list(core.view.explained)
        self._blotters = {
            owner: {
                name: copy(part) if name in Blotter.HISTORY else Raw(json.encode(part))
                for name, part in structs.asdict(blotter).items()
            }
            for owner, blotter in core.view.blotters.items()
        }

    def compressed(self) -> tuple[bytes, bytes]:
        """The view and the state. Other threads run while zlib has each piece."""
        compressor = zlib.compressobj()
        view = b"".join(map(compressor.compress, self._view_in_pieces())) + compressor.flush()
        return view, zlib.compress(self._state)

    def _view_in_pieces(self) -> Iterator[bytes]:
        yield b'{"board":%b,"explained":%b,"blotters":{' % (
            self._board,
            json.encode(self._explained),
        )
        for number, (owner, blotter) in enumerate(self._blotters.items()):
            yield b"%b%b:%b" % (b"," if number else b"", json.encode(owner), json.encode(blotter))
        yield b"}}"


def restore(recording: Recording, position: int) -> tuple[Core, Parting | None]:
    """The exchange at that position, or if the rules part from the record sooner, just before."""
    start, core = _nearest(recording, position)
    for number, entry in enumerate(recording.entries(start, position), start):
        if entry.command is None:
            today = core.advance(entry.time)
        else:
            today = core.apply(entry.time, entry.command).events
        if today != entry.events and (was := _results(entry.events)) != (now := _results(today)):
            recorded = next((each for each in was if each not in now), "nothing more")
            instead = next((each for each in now if each not in was), "nothing more")
            return restore(recording, number)[0], Parting(number, entry, recorded, instead)
    return core, None


def _nearest(recording: Recording, position: int) -> tuple[int, Core]:
    core = Core()
    query = """
        SELECT entries, view, state FROM checkpoints WHERE entries <= ? AND rules = ?
        ORDER BY entries DESC LIMIT 1
    """
    for entries, view, state in recording.rows(query, position, fingerprint()):
        with suppress(msgspec.DecodeError, zlib.error):
            saved = json.decode(zlib.decompress(state), type=_Saved)
            core.view = json.decode(zlib.decompress(view), type=SeatView)
            core.market.state, core.surveillance = saving.restore(saved.market), saved.surveillance
            return entries, core
    return 0, core


def _results(happened: list[Event]) -> list[str]:
    """What became of orders. A sentence that has only been reworded is no different result."""
    results = []
    for event in happened:
        match event:
            case events.Filled():
                terms = f"{event.quantity} @ {dollars(event.price)}"
                results.append(f"{event.owner}'s {event.order} fills {terms}")
            case events.OrderAccepted() | events.OrderChanged():
                terms = f"{event.quantity} @ {limit_text(event.price)}"
                results.append(f"{event.owner}'s {event.order} is {event.status}, {terms}")
            case events.Rejected():
                results.append(f"{event.owner}'s command is rejected")
    return results
