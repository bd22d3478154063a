"""The report of one auction, or of a whole run."""

from collections import deque
from collections.abc import Iterable, Iterator
from pathlib import Path

from msgspec import Struct, field

from boxterm.files.new_files import write_new
from boxterm.picture.building import of_ended
from boxterm.picture.model import Comparison, Picture
from boxterm.report.pages import render
from boxterm.variations.moves import LATEST_RESPONSE
from engine.protocol.events import Event, Explained, Noted
from engine.protocol.explanations import Citation
from engine.view import SeatView


class Section(Struct):
    started: int
    picture: Picture
    variations: list[Comparison] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # the narration that leads up to its result


def is_worth_a_place(event: Explained) -> bool:
    """What was broadcast. An order that only met the book has no second to show."""
    return event.public


def gather(events: Iterable[Event]) -> list[Section]:
    """Each picture waits a moment, for the responses that come too late."""
    view, sections, notes = SeatView(), list[Section](), list[str]()
    waiting: deque[tuple[Explained, list[str]]] = deque()

    def finish() -> None:
        event, said = waiting.popleft()
        told = event.explanation
        sections.append(Section(told.started, of_ended(told, view), notes=said))

    for event in events:
        while waiting and event.time > waiting[0][0].time + LATEST_RESPONSE:
            finish()
        view.apply(event)
        if isinstance(event, Noted) and event.text:
            notes.append(event.text)
        elif isinstance(event, Explained) and is_worth_a_place(event):
            waiting.append((event, notes))
            notes = []
    while waiting:
        finish()
    if sections:
        sections[-1].notes += notes
    return sections


def write(sections: list[Section], path: Path | None, title: str = "") -> Path:
    """Raises CannotWrite."""
    first, is_one = sections[0].picture, len(sections) == 1
    pictures = [p for s in sections for p in (s.picture, *(v.after for v in s.variations))]
    text = render(
        "auctions",
        title=title or (first.title if is_one else f"{len(sections):,} auctions"),
        sections=sections,
        most_steps=max(len(each.steps) for each in pictures),
        cited=list({rule.id: rule for each in pictures for rule in cited(each)}.values()),
    )
    return write_new(path, f"{first.mechanism}-{first.id}" if is_one else "auctions", ".html", text)


def cited(picture: Picture) -> Iterator[Citation]:
    yield from (step.rule for step in picture.steps)
    yield from (row.rule for row in picture.rows if row.rule)
    yield from [picture.outcome.rule] if picture.outcome else []
