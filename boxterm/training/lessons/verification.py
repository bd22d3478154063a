"""Plays a lesson's own moves, to show that it can be passed and can be failed."""

from boxterm.files.textfiles import FileError
from boxterm.language.directives import Wait
from boxterm.language.tokens import tokenize
from boxterm.scenarios.sandbox import Sandbox
from boxterm.training.lessons.attempt import Attempt
from boxterm.training.lessons.lesson import Lesson, Task, Turn


def play_through(lesson: Lesson, task: Task, play: str = "solution") -> Attempt:
    """Plays the task's `solution` or `wrong` lines, or with `nothing` none, in this process."""
    sandbox = Sandbox()
    attempt = Attempt(lesson, task, sandbox)
    for step in attempt.play():
        if isinstance(step, Wait):
            sandbox.wait(step.duration)
        elif isinstance(step, Turn):
            plays = {"solution": step.solution, "wrong": step.wrong or step.solution, "nothing": []}
            for number in plays[play]:
                _make_move(attempt, number)
    return attempt


def _make_move(attempt: Attempt, number: int) -> None:
    scenario = attempt.lesson.scenario
    lines = list(scenario.lines)
    word = tokenize(lines[number - 1])[0]
    lines[number - 1] = " " * (word.end - 1) + lines[number - 1][word.end - 1 :]
    statement = attempt.player.read(type(scenario)(scenario.source, lines), number)
    assert statement
    reply, _ = attempt.player.perform(statement)
    if reply:
        attempt.note(statement.action, reply)


def verify(lesson: Lesson) -> None:
    """Raises FileError unless each solution passes and each wrong play fails."""
    source = lesson.scenario.source
    for task in lesson.tasks:
        for miss in play_through(lesson, task).misses:
            raise FileError(source, f"The solution does not pass. {miss.text}", miss.line)
        wrong = [number for turn in task.turns for number in turn.wrong]
        if wrong and not play_through(lesson, task, "wrong").misses:
            raise FileError(source, "This wrong play passes every check.", wrong[0])
