"""A demo's file, cut into sections: each note, with the lines that follow it."""

from pathlib import Path

from msgspec import Struct, field

from boxterm.files.textfiles import FileError
from boxterm.language.directives import Teaching
from boxterm.language.parser import parse
from boxterm.scenarios.player import Player
from boxterm.scenarios.sandbox import Sandbox
from boxterm.scenarios.scenario import Scenario
from engine.protocol.commands import Note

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
    paths = sorted(Path(__file__).parent.glob("*.box"))
    return [load(path, path.stem.partition("-")[2]) for path in paths]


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
        raise FileError(path, "A demo needs narration: note TEXT", 1)
    return demo


def verify(demo: Demo) -> None:
    """Raises FileError at an unknown name, or where the market would contradict the narration."""
    for played in Player(Sandbox()).play(demo.scenario):
        if played.failure:
            cause = f"This does not hold: got {played.failure}"
            raise FileError(demo.scenario.source, cause, played.number)
