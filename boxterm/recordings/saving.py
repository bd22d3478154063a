"""A past auction as a short scenario file."""

from collections.abc import Iterator
from itertools import count
from pathlib import Path
from time import monotonic, sleep

from boxterm.files import paths
from boxterm.files.textfiles import FileError
from boxterm.recordings import excerpts, scenario_writer, shortening
from boxterm.scenarios.player import Player
from boxterm.scenarios.sandbox import Sandbox
from boxterm.scenarios.scenario import Scenario
from engine.recording import Recording, RecordingError
from engine.recording.files import log_of
from engine.recording.reader import PastAuction

LEAD_INS = (0, 5_000, 120_000)  # milliseconds; a flag can rest on what came well before
WAIT_FOR_DISK = 2.5  # seconds: a running engine writes what only the crowd did every two


def save(recording_path: Path, auction_id: str | None = None, path: Path | None = None) -> Path:
    """By default the last auction, under its own name in the working folder.

    Raises RecordingError, and never overwrites a file.
    """
    running = log_of(recording_path).exists()
    with Recording(recording_path) as recording:
        auction = _find(recording, auction_id, WAIT_FOR_DISK if running else 0)
        text = "\n".join(scenario_lines(recording, auction)) + "\n"
    for target in _targets(paths.expanded(path or Path()), auction):
        try:
            with target.open("x", encoding="utf-8") as file:
                file.write(text)
        except FileExistsError:
            continue
        except OSError as error:
            raise RecordingError(f"Cannot save to {target}: {error.strerror}.") from None
        return target
    raise RecordingError(f"Cannot save to {target}: it already exists.")


def scenario_lines(recording: Recording, auction: PastAuction) -> list[str]:
    """Takes in more of the market and of the past until the auction comes out as it did."""
    for lead_in in (*(each for each in LEAD_INS if each <= auction.time), auction.time + 1):
        excerpt = excerpts.cut(recording, auction, lead_in)
        for moves in (excerpt.nearby_moves(), excerpt.moves):
            if (found := shortening.shortest(excerpt, moves)) and _passes(
                text := scenario_writer.lines(found)
            ):
                return text
    raise RecordingError(
        f"Today's rules do not give {auction.mechanism.noun} {auction.id} its recorded result. "
        "`boxterm export` writes it all as it was recorded."
    )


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


def _passes(lines: list[str]) -> bool:
    try:
        return not any(each.failure for each in Player(Sandbox()).play(Scenario("", lines)))
    except FileError:
        return False


def _targets(path: Path, auction: PastAuction) -> Iterator[Path]:
    if not paths.is_folder(path):
        yield path if path.suffix else path.with_suffix(".box")
        return
    for number in count(1):
        yield path / f"{auction.mechanism}-{auction.id}{f'-{number}' if number > 1 else ''}.box"
