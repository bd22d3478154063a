"""A lesson's file, sorted into its setup and its parts."""

from enum import StrEnum
from pathlib import Path

from msgspec import Struct, field

from boxterm.files.textfiles import FileError
from boxterm.language.directives import Expectation, Teaching
from boxterm.language.parser import parse
from boxterm.language.tokens import tokenize
from boxterm.scenarios.scenario import Scenario
from boxterm.training import load_shipped
from engine.protocol.terms import Role

FOLDER = Path(__file__).parent
CHAPTERS = {
    "ground": "The ground",
    "facilitation": "The Facilitation Auction",
    "solicitation": "The Solicitation Auction",
    "pip": "The Price Improvement Period",
    "orders": "Orders and other exchanges",
    "complex": "Complex Orders",
    "conduct": "Conduct",
}


class Part(StrEnum):
    EXAMPLE = "example"
    QUESTION = "question"
    TASK = "task"


class Mistake(Struct):
    """A typical mistake: the lines of a wrong play, or the text of a wrong answer."""

    lines: list[int] = field(default_factory=list)
    text: str = ""
    because: str = ""
    rules: list[str] = field(default_factory=list)  # that a wrong answer misses, if the file says


class Turn(Struct):
    """Where the trainee acts. Lines go by their numbers."""

    solution: list[int] = field(default_factory=list)


class GetReady(Struct):
    """From here the clock does not wait for the trainee."""


class Task(Struct):
    """Any part of a lesson."""

    line: int
    text: str
    part: Part = Part.TASK
    brief: str = ""
    hint: str = ""
    debrief: str = ""
    exactly: str = ""  # what to say if the result is right, and the terms are not the solution's
    steps: list[int | Turn | GetReady] = field(default_factory=list)
    checks: dict[int, list[str]] = field(default_factory=dict)  # the rules that each tests
    teaches: list[str] = field(default_factory=list)  # for the checks or the answer below
    wrong_plays: list[Mistake] = field(default_factory=list)
    turn_of: dict[int, int] = field(default_factory=dict)  # each `wrong` line's, by its place
    answer: str = ""
    answer_line: int = 0
    right: str = ""
    missed: list[str] = field(default_factory=list)  # by the wrong answers still to be read
    wrong_answers: list[Mistake] = field(default_factory=list)

    @property
    def timed(self) -> bool:
        return GetReady() in self.steps

    @property
    def turns(self) -> list[Turn]:
        return [step for step in self.steps if isinstance(step, Turn)]

    @property
    def rules(self) -> list[str]:
        checked = (rule for rules in self.checks.values() for rule in rules)
        missed = (rule for each in self.wrong_answers for rule in each.rules)
        return list(dict.fromkeys([*checked, *self.teaches, *missed, *self.missed]))


class Lesson(Struct):
    name: str
    scenario: Scenario
    role: Role
    seed: int = 0
    title: str = ""
    chapter: str = ""
    setup: list[int] = field(default_factory=list)
    tasks: list[Task] = field(default_factory=list)

    @property
    def rules(self) -> set[str]:
        return {rule for task in self.tasks for rule in task.rules}

    def with_seed(self, seed: int) -> "Lesson":
        lesson = read(self.scenario.with_seed(seed), self.name, seed)
        lesson.chapter = self.chapter
        return lesson

    def place_of(self, task: Task) -> str:
        return f"{task.part}, part {self.tasks.index(task) + 1} of {len(self.tasks)}"

    def move(self, number: int) -> str:
        """A `solution` or `wrong` line, as the trainee would type it."""
        line = self.scenario.lines[number - 1]
        tokens = tokenize(line)[1:]
        words = [token.word for token in tokens]
        end = -3 if words[-2:-1] == ["as"] else -1
        return line[tokens[0].column - 1 : tokens[end].end - 1]


def shipped() -> list[Lesson]:
    """In the order of the course."""
    lessons = load_shipped([FOLDER / each for each in CHAPTERS], load, "lesson")
    for lesson in lessons:
        lesson.chapter = CHAPTERS[Path(lesson.scenario.source).parent.name]
    return lessons


def load(path: Path, name: str) -> Lesson:
    return read(Scenario.load(path), name)


def read(scenario: Scenario, name: str, seed: int = 0) -> Lesson:
    source, role = scenario.source, scenario.declared_role()
    if role is None:
        raise FileError(source, "A lesson needs the trainee's role: participant you ofp|mm", 1)
    lesson, opening = Lesson(name, scenario, role, seed), Task(0, "")
    for number, line in enumerate(scenario.lines, 1):
        if statement := parse(line):
            _place(lesson, opening, number, tokenize(line)[0].word, statement.action)
    if all(task.part is Part.EXAMPLE for task in lesson.tasks):
        raise FileError(
            source, "A lesson needs a task or a question: task TEXT", len(scenario.lines)
        )
    for task in lesson.tasks:
        if lack := _lack(task):
            raise FileError(source, lack, task.line)
    lesson.title = lesson.title or Path(source).stem
    lesson.tasks[0].brief = f"{opening.brief} {lesson.tasks[0].brief}".strip()
    return lesson


def _lack(task: Task) -> str:
    if task.part is not Part.TASK and task.turns:
        return f"In this {task.part} the trainee has no turn. Make it a task."
    if task.part is Part.QUESTION and bool(task.answer) == bool(task.right):
        return "A question has one line of these: answer ..., or right TEXT"
    if task.part is not Part.TASK:
        return ""
    if not task.turns or not all(turn.solution for turn in task.turns):
        return "This task lacks a line: solution COMMAND"
    return "" if task.checks else "This task checks nothing. Add an 'expect' line."


def _place(lesson: Lesson, opening: Task, number: int, word: str, action: object) -> None:
    task = lesson.tasks[-1] if lesson.tasks else opening
    step = action.step if isinstance(action, Teaching) else ""
    text = action.text if isinstance(action, Teaching) else ""
    is_move = step == "wrong" or (word == "solution" and not _names_actor(lesson, number))
    anywhere = ("", "title", "teaches", "brief", "let", "mirror", *Part)
    if task is opening and (is_move or step not in anywhere):
        raise FileError(lesson.scenario.source, f"'{word}' belongs after a 'task' line.", number)
    mistakes = task.wrong_plays if task.part is Part.TASK else task.wrong_answers
    if step == "title":
        lesson.title = text
    elif step == "teaches" and task.answer_line:
        task.missed = text.split()
    elif step == "teaches":
        task.teaches = text.split()
    elif step in tuple(Part):
        lesson.tasks.append(Task(number, text, Part(step), teaches=opening.teaches))
    elif step in ("brief", "hint", "debrief", "exactly"):
        setattr(task, step, f"{getattr(task, step)} {text}".strip())
    elif step == "right":
        task.right, task.answer_line = f"{task.right} {text}".strip(), number
    elif step == "answer":
        task.answer, task.answer_line = text, number
    elif step == "wrong-answer":
        task.wrong_answers.append(Mistake(text=text, rules=task.missed))
    elif step == "because":
        if not mistakes:
            raise FileError(
                lesson.scenario.source, "'because' follows a wrong play or answer.", number
            )
        mistakes[-1].because = f"{mistakes[-1].because} {text}".strip()
    elif step == "timed":
        task.steps.append(GetReady())
    elif is_move:
        _place_move(task, number, is_wrong=bool(step))
    elif step:
        return  # the seed has done its work
    elif task is opening:
        lesson.setup.append(number)
    else:
        task.steps.append(number)
        if isinstance(action, Expectation):
            task.checks[number] = task.teaches


def _place_move(task: Task, number: int, is_wrong: bool) -> None:
    """A wrong play runs on until a `because` line ends it."""
    if not (task.steps and isinstance(task.steps[-1], Turn)):
        task.steps.append(Turn())
    if not is_wrong:
        task.turns[-1].solution.append(number)
        return
    if not task.wrong_plays or task.wrong_plays[-1].because:
        task.wrong_plays.append(Mistake())
    task.wrong_plays[-1].lines.append(number)
    task.turn_of[number] = len(task.turns) - 1


def _names_actor(lesson: Lesson, number: int) -> bool:
    return tokenize(lesson.scenario.lines[number - 1])[1].text == ":"
