"""A demo's file, cut into sections: each note, with the lines that follow it."""

from pathlib import Path

from msgspec import Struct, field

from boxterm.files.textfiles import FileError
from boxterm.language.directives import Teaching, Vary
from boxterm.language.parser import parse
from boxterm.plaintext import narration
from boxterm.scenarios.player import Player
from boxterm.scenarios.sandbox import Sandbox
from boxterm.scenarios.scenario import Scenario
from boxterm.training import load_shipped
from engine.protocol.commands import Note
from engine.protocol.events import AuctionStarted, Explained

FOLDER = Path(__file__).parent
WORDS_A_SECOND = 3.0
SECONDS_TO_LOOK = 2.0


class Section(Struct):
    text: str
    lines: list[int] = field(default_factory=list)

    @property
    def seconds(self) -> float:
        return SECONDS_TO_LOOK + len(self.text.split()) / WORDS_A_SECOND


class Demo(Struct):
    name: str
    title: str
    scenario: Scenario
    setup: list[int] = field(default_factory=list)
    sections: list[Section] = field(default_factory=list)


def shipped() -> list[Demo]:
    return load_shipped([FOLDER], load, "demo")


def load(path: Path, name: str) -> Demo:
    demo = Demo(name, path.stem, Scenario.load(path))
    for number, line in enumerate(demo.scenario.lines, 1):
        match statement.action if (statement := parse(line)) else None:
            case None:
                pass
            case Teaching("title", text):
                demo.title = text
            case Teaching(step):
                raise FileError(path, f"'{step}' belongs in a lesson, not in a demo.", number)
            case Note(text):
                demo.sections.append(Section(text))
            case _:
                (demo.sections[-1].lines if demo.sections else demo.setup).append(number)
    if not demo.sections:
        _narrate(demo)
    if not demo.sections:
        raise FileError(path, "A demo needs an auction, or narration: note TEXT", 1)
    return demo


def _narrate(demo: Demo) -> None:
    """A file with no notes has a section for each broadcast, result, variation and rejection."""
    sandbox, to_play, demo.setup = Sandbox(), set(demo.setup), []
    for played in Player(sandbox).play(demo.scenario):
        events, rejection = sandbox.take_events(), played.reply and played.reply.rejection
        for event in (each for each in events if isinstance(each, AuctionStarted)):
            terms = f"{event.side}s {event.quantity} {sandbox.view.board.name(event.instrument)}"
            text = f"{event.mechanism.noun} {event.id} starts: a {event.account} {terms}."
            demo.sections.append(Section(text))
        if isinstance(played.statement.action, Vary):
            demo.sections.append(Section(f"What if: `{played.text}`"))
        elif rejection and not (demo.sections or sandbox.view.board.auctions):
            demo.sections.append(Section(f"`{played.text}` is rejected. {rejection}"))
        if played.number in to_play:
            (demo.sections[-1].lines if demo.sections else demo.setup).append(played.number)
        for told in (each.explanation for each in events if isinstance(each, Explained)):
            if demo.sections and told.mechanism.traits.broadcast:
                ended = f"{narration.title_text(told)} has ended. {told.allocation.outcome.text}"
                demo.sections.append(Section(ended))


def verify(demo: Demo) -> None:
    """Raises FileError at an unknown name, or where the market would contradict the narration."""
    for played in Player(Sandbox()).play(demo.scenario):
        if played.failure:
            cause = f"This does not hold: got {played.failure}"
            raise FileError(demo.scenario.source, cause, played.number)
