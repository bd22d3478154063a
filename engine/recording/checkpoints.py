"""Checkpoints, and getting an exchange back to any position of its recording."""

import zlib
from contextlib import suppress
from functools import cache
from pathlib import Path

import msgspec
from msgspec import Struct, json

from engine.core import Core
from engine.market import saving
from engine.protocol import events
from engine.protocol.events import Event
from engine.protocol.journal import Entry
from engine.protocol.prices import dollars, limit_text
from engine.recording.reader import Recording
from engine.surveillance import Surveillance
from engine.view import SeatView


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


def capture(core: Core) -> tuple[bytes, bytes]:
    """The view and the state, not yet compressed."""
    saved = _Saved(saving.save(core.market.state), core.surveillance)
    return json.encode(core.view), json.encode(saved)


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
