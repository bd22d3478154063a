"""Each rule's example, and what happens when it runs on an exchange of its own."""

import tomllib
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from msgspec import Struct
from msgspec.structs import astuple

from boxterm.language import directives
from boxterm.plaintext import narration
from boxterm.scenarios.player import Player
from boxterm.scenarios.sandbox import Sandbox
from boxterm.scenarios.scenario import Scenario
from engine.protocol.explanations import Citation, Reason, Step
from engine.rulebook import Rule

FOLDER = Path(__file__).parent / "scenarios"


class Remark(Struct, frozen=True):
    """A line of narration, and the rule that it cites."""

    text: str
    rule: Citation | None = None


class Move(Struct, frozen=True):
    """A line of the example, and what it led to. `held` is None unless it is an expectation."""

    text: str
    remarks: list[Remark]
    held: bool | None


@cache
def index() -> dict[str, Path]:
    shown = tomllib.loads((FOLDER / "index.toml").read_text(encoding="utf-8"))
    return {id: FOLDER / f"{name}.box" for name, ids in shown.items() for id in ids}


@cache
def example(rule: Rule) -> Scenario:
    return Scenario.load(index()[rule.citation.id])


def run(rule: Rule) -> Iterator[Move]:
    sandbox = Sandbox()
    for played in Player(sandbox).play(example(rule)):
        remarks, events = [], sandbox.take_events()
        if rejection := played.reply and played.reply.rejection:
            remarks.append(Remark(f"Rejected: {rejection}", rejection.rule))
        for event in events:
            cited = list(reasons(event))
            for text in narration.event_lines(event, sandbox.view.board):
                said = (each.rule for each in cited if f"{each.text} [{each.rule}]" in text)
                remarks.append(Remark(text, next(said, None)))
        # The narration passes over some rules, such as the one behind a quiet amendment.
        own = [each for each in reasons(events) if each.rule.id == rule.citation.id]
        if own and all(each.rule != own[0].rule for each in remarks):
            remarks.append(Remark(str(Reason(own[0].rule, own[0].text)), own[0].rule))
        if played.failure:
            remarks.append(Remark(f"Instead: {played.failure}"))
        checks = isinstance(played.statement.action, directives.Expectation)
        yield Move(" ".join(played.text.split()), remarks, not played.failure if checks else None)


def reasons(thing: object) -> Iterator[Reason | Step]:
    """All that cites a rule in an event or an explanation, however deep."""
    if isinstance(thing, Reason | Step):
        yield thing
    elif isinstance(thing, Struct):
        yield from reasons(astuple(thing))
    elif isinstance(thing, tuple | list):
        for each in thing:
            yield from reasons(each)
