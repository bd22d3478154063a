"""A past auction, or a rejection, as a short scenario file."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from time import monotonic, sleep

from boxterm.files.new_files import CannotWrite, write_new
from boxterm.files.textfiles import FileError
from boxterm.recordings import shortening
from boxterm.recordings.scenario_writer import ScenarioWriter
from boxterm.scenarios.player import Player
from boxterm.scenarios.sandbox import Sandbox
from boxterm.scenarios.scenario import Scenario
from boxterm.variations import excerpts
from boxterm.variations.moves import Excerpt
from boxterm.variations.variation import Variation
from engine.protocol.commands import Command
from engine.recording import Recording, RecordingError
from engine.recording.files import log_of
from engine.recording.reader import PastAuction

WAIT_FOR_DISK = 2.5  # seconds: a running engine writes what only the crowd did every two


def save(
    recording_path: Path,
    auction_id: str | None = None,
    path: Path | None = None,
    variation: Variation | None = None,
) -> Path:
    """By default the last auction, under its own name in the working folder.

    Raises RecordingError, and never overwrites a file.
    """
    running = log_of(recording_path).exists()
    with Recording(recording_path) as recording:
        auction = _find(recording, auction_id, WAIT_FOR_DISK if running else 0)
        lines = scenario_lines(recording, auction, variation)
    return _write(path, f"{auction.mechanism}-{auction.id}", lines)


def save_rejection(recording_path: Path, time: int, command: Command, path: Path | None) -> Path:
    """The market as it was, and the command that it rejected at that time."""
    with Recording(recording_path) as recording:
        start = recording.position_at(time - 1)
        entries = enumerate(recording.entries(start, recording.position_at(time)), start)
        found = [number for number, entry in entries if entry.command == command]
        if not found:
            raise RecordingError("That line never reached the market, so there is nothing to save.")
        instrument = getattr(command, "instrument", None) or ""
        cut = partial(excerpts.cut_rejection, recording, found[-1], instrument)
        return _write(path, "rejection", _lines(cut, time, "that rejection", None))


def scenario_lines(
    recording: Recording, auction: PastAuction, variation: Variation | None = None
) -> list[str]:
    cut, name = partial(excerpts.cut, recording, auction), f"{auction.mechanism.noun} {auction.id}"
    return _lines(cut, auction.time, name, variation)


def _lines(
    cut: Callable[[int], Excerpt], time: int, name: str, variation: Variation | None
) -> list[str]:
    """Takes in more of the market and of the past until it comes out as it did."""
    for excerpt in map(cut, excerpts.lead_ins(time)):
        for moves in (excerpt.nearby_moves(), excerpt.moves):
            found = shortening.shortest(excerpt, moves)
            if found is None or not (excerpt.broadcast or found.moves[-1:] == excerpt.moves[-1:]):
                continue
            writer = ScenarioWriter(found, variation)
            if player := _played(lines := writer.lines()):
                again = player.variations.latest
                if variation is None:
                    return lines
                if again and again.result == variation.result:
                    return [*lines, *writer.varied_expectations(again, player.scope)]
    raise RecordingError(
        f"Today's rules do not give {name} its recorded result. "
        "`boxterm export` writes it all as it was recorded."
    )


def _write(path: Path | None, stem: str, lines: list[str]) -> Path:
    try:
        return write_new(path, stem, ".box", "\n".join(lines) + "\n")
    except CannotWrite as error:
        raise RecordingError(str(error)) from None


def _find(recording: Recording, id: str | None, patience: float) -> PastAuction:
    deadline = monotonic() + patience
    while True:
        found = _named(recording, id.casefold()) if id else recording.auctions()
        if ended := [each for each in found if each.last is not None]:
            # As for a rewind, an exposure is the last auction only if there has been no other.
            return max(ended, key=lambda a: (a.mechanism.traits.is_auction, a.last))
        if monotonic() >= deadline:
            break
        sleep(0.1)
    if found:
        raise RecordingError(f"{found[-1].mechanism.noun} {found[-1].id} has not ended yet.")
    raise RecordingError(f"There has been no auction {id or 'yet'}.")


def _named(recording: Recording, id: str) -> list[PastAuction]:
    """A UPIP, an exposure and a Directed Order's PIP also go by the id of their order."""
    auctions = recording.auctions()
    if found := [each for each in auctions if each.id == id]:
        return found
    view = recording.view_at(len(recording))
    ids = {each.explanation.id for each in view.explained if each.explanation.order == id}
    if record := view.order(id):
        ids.add(record.auction or id)
    return [each for each in auctions if each.id in ids]


def _played(lines: list[str]) -> Player | None:
    """None unless every expectation holds."""
    player = Player(Sandbox())
    try:
        return None if any(each.failure for each in player.play(Scenario("", lines))) else player
    except FileError:
        return None
