"""A lesson's file, sorted into its setup and its tasks."""

from pathlib import Path

from msgspec import Struct, field

from boxterm.files.textfiles import FileError
from boxterm.language.directives import Expectation, Teaching
from boxterm.language.parser import parse
from boxterm.language.tokens import tokenize
from boxterm.scenarios.scenario import Scenario
from engine.protocol.terms import Role

TRACKS = {Role.OFP: "Order Flow Provider track", Role.MM: "Market-maker track"}


class Turn(Struct):
    """Where the trainee acts. Lines go by their numbers."""

    solution: list[int] = field(default_factory=list)
    wrong: list[int] = field(default_factory=list)


class GetReady(Struct):
    """From here the clock does not wait for the trainee."""


class Task(Struct):
    line: int
    text: str
    brief: str = ""
    hint: str = ""
    debrief: str = ""
    steps: list[int | Turn | GetReady] = field(default_factory=list)
    checks: dict[int, list[str]] = field(default_factory=dict)  # the rules that each tests
    teaches: list[str] = field(default_factory=list)  # for the checks still to be read

    @property
    def timed(self) -> bool:
        return GetReady() in self.steps

    @property
    def turns(self) -> list[Turn]:
        return [step for step in self.steps if isinstance(step, Turn)]


class Lesson(Struct):
    name: str
    scenario: Scenario
    role: Role
    title: str = ""
    setup: list[int] = field(default_factory=list)
    tasks: list[Task] = field(default_factory=list)

    def move(self, number: int) -> str:
        """A `solution` or `wrong` line, as the trainee would type it."""
        line = self.scenario.lines[number - 1]
        tokens = tokenize(line)[1:]
        words = [token.word for token in tokens]
        end = -3 if words[-2:-1] == ["as"] else -1
        return line[tokens[0].column - 1 : tokens[end].end - 1]


def shipped() -> list[Lesson]:
    """In the order of their tracks. A file `03-surrender.box` is the lesson `surrender`."""
    paths = [p for role in TRACKS for p in sorted((Path(__file__).parent / role).glob("*.box"))]
    return [load(path, path.stem.partition("-")[2]) for path in paths]


def load(path: Path, name: str) -> Lesson:
    scenario = Scenario.load(path)
    role = scenario.declared_role()
    if role is None:
        raise FileError(path, "A lesson needs the trainee's role: participant you ofp|mm", 1)
    lesson, opening = Lesson(name, scenario, role), Task(0, "")
    for number, line in enumerate(scenario.lines, 1):
        if statement := parse(line):
            _place(lesson, opening, number, tokenize(line)[0].word, statement.action)
    if not lesson.tasks:
        raise FileError(path, "A lesson needs a task: task TEXT", len(scenario.lines))
    for task in lesson.tasks:
        if not task.turns or not all(turn.solution for turn in task.turns):
            raise FileError(path, "This task lacks a line: solution COMMAND", task.line)
        if not task.checks:
            raise FileError(path, "This task checks nothing. Add an 'expect' line.", task.line)
    lesson.title = lesson.title or path.stem
    lesson.tasks[0].brief = f"{opening.brief} {lesson.tasks[0].brief}".strip()
    return lesson


def _place(lesson: Lesson, opening: Task, number: int, word: str, action: object) -> None:
    task = lesson.tasks[-1] if lesson.tasks else opening
    step = action.step if isinstance(action, Teaching) else ""
    text = action.text if isinstance(action, Teaching) else ""
    is_move = step == "wrong" or (word == "solution" and not _names_actor(lesson, number))
    if task is opening and (is_move or step in ("hint", "debrief", "timed")):
        raise FileError(lesson.scenario.source, f"'{word}' belongs after a 'task' line.", number)
    if step == "title":
        lesson.title = text
    elif step == "teaches":
        task.teaches = text.split()
    elif step == "task":
        lesson.tasks.append(Task(number, text, teaches=opening.teaches))
    elif step in ("brief", "hint", "debrief"):
        setattr(task, step, f"{getattr(task, step)} {text}".strip())
    elif step == "timed":
        task.steps.append(GetReady())
    elif is_move:
        if not (task.steps and isinstance(task.steps[-1], Turn)):
            task.steps.append(Turn())
        (task.turns[-1].wrong if step else task.turns[-1].solution).append(number)
    elif task is opening:
        lesson.setup.append(number)
    else:
        task.steps.append(number)
        if isinstance(action, Expectation):
            task.checks[number] = task.teaches


def _names_actor(lesson: Lesson, number: int) -> bool:
    return tokenize(lesson.scenario.lines[number - 1])[1].text == ":"
