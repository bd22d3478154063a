"""Plays a lesson's own moves: to show that it can be passed and failed, and to name a mistake."""

from collections.abc import Iterable

from boxterm.files.textfiles import FileError
from boxterm.language.directives import Wait
from boxterm.language.tokens import tokenize
from boxterm.scenarios.sandbox import Sandbox
from boxterm.scenarios.scenario import Scenario
from boxterm.training.lessons.attempt import Attempt
from boxterm.training.lessons.lesson import Lesson, Mistake, Part, Task, Turn
from boxterm.training.lessons.questions import LessonQuestion

SEEDS_TRIED = 20


def play_through(
    lesson: Lesson, task: Task, mistake: Mistake | None = None, idle: bool = False
) -> Attempt:
    """Plays the solution, with the mistake in its turns, or if `idle` nothing, in this process."""
    sandbox = Sandbox()
    attempt, turn = Attempt(lesson, task, sandbox), 0
    for step in attempt.play():
        if isinstance(step, Wait):
            sandbox.wait(step.duration)
        elif isinstance(step, Turn):
            wrong = [n for n in mistake.lines if task.turn_of[n] == turn] if mistake else []
            for number in [] if idle else wrong or step.solution:
                _make_move(attempt, number)
            turn += 1
    return attempt


def diagnosis(attempt: Attempt) -> str:
    """Of the typical mistake with the same terms, or else with the same moves and result."""
    lesson, task = attempt.lesson, attempt.task
    plays = [(play_through(lesson, task, each), each.because) for each in task.wrong_plays]
    kinds = [each[0] for each in attempt.terms]
    alike = [(p, why) for p, why in plays if [each[0] for each in p.terms] == kinds]
    alike = [(play, why) for play, why in alike if play.misses == attempt.misses]
    same = [why for play, why in alike if play.terms == attempt.terms]
    return same[0] if same else alike[0][1] if len(alike) == 1 else ""


def verify(lesson: Lesson, seeds: Iterable[int] = range(SEEDS_TRIED)) -> None:
    """Raises FileError unless each solution passes and each wrong play fails."""
    for seed in seeds if lesson.scenario.written else [0]:
        each, source = lesson.with_seed(seed), lesson.scenario.source
        which = f" The seed is {seed}." * bool(lesson.scenario.written)
        for task in each.tasks:
            is_asked = task.part is Part.QUESTION
            attempt = LessonQuestion(each, task).attempt if is_asked else play_through(each, task)
            for miss in attempt.misses:
                raise FileError(
                    source, f"The solution does not pass. {miss.text}{which}", miss.line
                )
            for mistake in task.wrong_plays:
                if not play_through(each, task, mistake).misses:
                    cause = f"This wrong play passes every check.{which}"
                    raise FileError(source, cause, mistake.lines[0])


def _make_move(attempt: Attempt, number: int) -> None:
    scenario = attempt.lesson.scenario
    lines = list(scenario.lines)
    word = tokenize(lines[number - 1])[0]
    lines[number - 1] = " " * (word.end - 1) + lines[number - 1][word.end - 1 :]
    statement = attempt.player.read(Scenario(scenario.source, lines), number)
    assert statement
    reply, _ = attempt.player.perform(statement)
    if reply:
        attempt.note(statement.action, reply)
