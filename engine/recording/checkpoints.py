"""Checkpoints, and getting an exchange back to any position of its recording."""

import zlib
from collections.abc import Iterator
from contextlib import suppress
from copy import copy
from functools import cache
from pathlib import Path
from typing import NamedTuple

from msgspec import Raw, Struct, json, structs

from engine.core import Core
from engine.market import restoring, saving
from engine.recording.files import RecordingError
from engine.recording.reader import Recording
from engine.recording.unpacking import unpack
from engine.surveillance import Surveillance
from engine.view import Blotter, SeatView


class Row(NamedTuple):
    entries: int
    time: int
    rules: str
    view: bytes
    state: bytes


class _Saved(Struct):
    market: saving.SavedState
    surveillance: Surveillance


@cache
def fingerprint() -> str:
    """A checkpoint made by other code may lack something that today's remembers."""
    checksum, engine = 0, Path(__file__).parent.parent
    for package in ("market", "protocol", "surveillance", "view"):
        for source in sorted((engine / package).rglob("*.py")):
            checksum = zlib.crc32(source.read_bytes(), checksum)
    return f"{checksum:08x}"


class Capture:
    """The exchange as it is now. The blotters' history is encoded later, on any thread: in a full
    room that takes tens of milliseconds, and the market does not wait for it."""

    def __init__(self, core: Core, entries: int) -> None:
        self._entries, self._time = entries, core.now
        self._state = json.encode(_Saved(saving.save(core.market.state), core.surveillance))
        self._board, self._explained = json.encode(core.view.board), list(core.view.explained)
        self._blotters = {
            owner: {
                name: copy(part) if name in Blotter.HISTORY else Raw(json.encode(part))
                for name, part in structs.asdict(blotter).items()
            }
            for owner, blotter in core.view.blotters.items()
        }

    def row(self) -> Row:
        """Other threads run while zlib has each piece."""
        compressor = zlib.compressobj(1)
        view = b"".join(map(compressor.compress, self._view_in_pieces())) + compressor.flush()
        return Row(self._entries, self._time, fingerprint(), view, zlib.compress(self._state))

    def _view_in_pieces(self) -> Iterator[bytes]:
        yield b'{"board":%b,"explained":[' % self._board
        for number, explained in enumerate(self._explained):
            yield b"%b%b" % (b"," if number else b"", json.encode(explained))
        yield b'],"blotters":{'
        for number, (owner, blotter) in enumerate(self._blotters.items()):
            yield b"%b%b:%b" % (b"," if number else b"", json.encode(owner), json.encode(blotter))
        yield b"}}"


def restore(recording: Recording, position: int, renewed: list[Row] | None = None) -> Core:
    """The exchange as it was recorded at that position. No command is given again.

    `renewed` is given a checkpoint in place of each unusable one that is passed on the way.
    """
    start, core = _nearest(recording, position)
    state, view = core.market.state, core.view
    query = "SELECT entries FROM checkpoints WHERE entries > ?"
    unusable = {entries for (entries,) in recording.rows(query, start)}
    try:
        for number, entry in enumerate(recording.entries(start, position), start + 1):
            restoring.follow(state, entry)
            core.surveillance.review(entry.events, view.board)  # the flags are in the record
            for event in entry.events:
                view.apply(event)
            if renewed is not None and number in unusable:
                renewed.append(Capture(core, number).row())
        restoring.finish(state, view.board.books)
    except (LookupError, ValueError, AssertionError):
        raise RecordingError(f"{recording.path} is damaged: its entries disagree.") from None
    return core


def _nearest(recording: Recording, position: int) -> tuple[int, Core]:
    query = """
        SELECT entries, view, state FROM checkpoints WHERE entries <= ? AND rules = ?
        ORDER BY entries DESC LIMIT 1
    """
    for entries, view, state in recording.rows(query, position, fingerprint()):
        with suppress(ValueError, zlib.error, LookupError):
            core, saved = Core(), json.decode(unpack(state), type=_Saved)
            core.view = json.decode(unpack(view), type=SeatView)
            core.market.state, core.surveillance = saving.load(saved.market), saved.surveillance
            return entries, core
    return 0, Core()
