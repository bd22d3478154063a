"""The steps that make a scenario file a lesson."""

from functools import partial

from boxterm.language.cursor import Cursor
from boxterm.language.directives import Action, Teaching
from boxterm.language.errors import LanguageError, did_you_mean
from boxterm.language.scope import Scope
from boxterm.language.verbs import VERBS, Group, verb
from engine.rulebook import RULES


def _text(step: str, line: Cursor) -> Teaching:
    if text := line.rest_of_line():
        return Teaching(step, text)
    raise LanguageError(line.column, f"The line ends where the {step} should be.")


for _step, _summary in {
    "title": "Names a lesson or a demo.",
    "brief": "What to know first. Several lines make one paragraph.",
    "task": "Starts a task, on a fresh copy of the market set up before the first one.",
    "hint": "Shown when the trainee asks for it.",
    "debrief": "Shown when the task is passed.",
}.items():
    verb(Group.LESSON, f"{_step} TEXT", _summary)(partial(_text, _step))


@verb(Group.LESSON, "teaches RULE ...", "The rulebook's entries that the lesson counts towards.")
def teaches(line: Cursor) -> Teaching:
    ids: list[str] = []
    while line.peek() or not ids:
        token = line.take("a rule")
        if token.word not in RULES:
            hint = did_you_mean(token.word, RULES) or "'boxterm rules' lists them."
            raise LanguageError(token.column, f"The rulebook has no '{token.text}'.", hint)
        ids.append(token.word)
    return Teaching("teaches", " ".join(ids))


@verb(Group.LESSON, "timed", "From here the clock does not wait: first slowed, then at true speed.")
def timed(line: Cursor) -> Teaching:
    return Teaching("timed")


@verb(Group.LESSON, "solution COMMAND", "The trainee's turn, and what to do. A run plays it.")
def solution(line: Cursor) -> Action:
    moves = [name for name, each in VERBS.items() if each.group is Group.TRADING]
    name = line.one_of([*moves, "wait"])
    try:
        return VERBS[name].read(line)
    except LanguageError as error:
        error.hint = error.hint or f"Try: solution {VERBS[name].usage}"
        raise


@verb(Group.LESSON, "wrong COMMAND", "A typical mistake in that turn. A run leaves it out.")
def wrong(line: Cursor) -> Teaching:
    line.scope = Scope()  # it is not played here, so only its form counts
    solution(line)
    line.label = None
    return Teaching("wrong")
