"""The course: its menu, each lesson part by part, and the trainee's progress."""

from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from itertools import count

from boxterm.client.connection import Connection
from boxterm.language.scope import USER
from boxterm.training.drills.question import Question, Verdict
from boxterm.training.drills.screen import QuestionScreen
from boxterm.training.drills.sitting import Feedback, Sitting
from boxterm.training.exchanges import FreshExchanges
from boxterm.training.lessons.attempt import Attempt
from boxterm.training.lessons.example import ExampleGuide
from boxterm.training.lessons.guide import LessonGuide
from boxterm.training.lessons.lesson import Lesson, Part, Task
from boxterm.training.lessons.questions import LessonQuestion
from boxterm.training.lessons.standing import Standing, standings, summary
from boxterm.training.progress import Activity, Progress, ProgressError
from boxterm.workstation.drawing.spans import Line, Span
from boxterm.workstation.modes.mode import AppControls
from boxterm.workstation.state.desk import Desk
from boxterm.workstation.widgets.menu import Item, Menu
from engine.protocol.launch import random_seed


class Course:
    """Starts at lesson `first`, or else at the menu. Each try has the next seed.

    In a class, `leave` takes the menu's place, and hears whether the lesson was finished. `tried`
    hears of each try: its part, whether it passed, its rules, and whether it was the last.
    """

    _app: AppControls
    _desk: Desk

    def __init__(
        self,
        lessons: list[Lesson],
        progress: Progress,
        first: int | None,
        seed: int | None = None,
        leave: Callable[[bool], None] | None = None,
        tried: Callable[[str, bool, list[str], bool], None] = lambda *_: None,
    ) -> None:
        self._lessons, self._progress, self._first = lessons, progress, first
        self._seeds = count(random_seed() if seed is None else seed)
        self._instead_of_the_menu, self._tried = leave, tried
        self._exchanges = FreshExchanges()
        self._index = self._round = 0

    def start(self, app: AppControls) -> None:
        self._app = app
        if self._first is None:
            self._show_menu()
        else:
            self._begin(self._first)

    def resume(self, app: AppControls) -> None:
        """At the part that the trainee had reached."""
        self._app = app
        self._set_up(same_task=False)

    def last_words(self) -> str | None:
        return self._exchanges.last_words()

    def close(self) -> None:
        self._exchanges.close()
        self._progress.close()

    def draw(self) -> tuple[Lesson, Task]:
        """The current part, with new numbers."""
        lesson = self._lessons[self._index].with_seed(next(self._seeds))
        return lesson, lesson.tasks[self._rounds[self._round][0]]

    def record(self, passed: bool, rules: list[str], reaction: int | None = None) -> None:
        """Raises ProgressError."""
        lesson = self._lessons[self._index]
        name, part = lesson.name, lesson.place_of(lesson.tasks[self._rounds[self._round][0]])
        self._tried(part, passed, rules, passed and self._is_last)
        with self._progress.together():
            self._progress.record(Activity.TASK, name, passed, rules, reaction)
            if passed and self._is_last:
                self._progress.record(Activity.LESSON, name, True, [])

    @property
    def onward(self) -> str:
        """What comes after a pass."""
        if not self._is_last:
            return "go on"
        return "next lesson" if self._index + 1 < len(self._lessons) else "finish"

    @property
    def _rounds(self) -> list[tuple[int, bool]]:
        """Each part's place and whether it is slowed: a timed one comes twice."""
        tasks = enumerate(self._lessons[self._index].tasks)
        return [(n, slow) for n, task in tasks for slow in (True, False) if task.timed or not slow]

    @property
    def _is_last(self) -> bool:
        """Nothing that is left has to be passed."""
        tasks = self._lessons[self._index].tasks
        return all(tasks[n].part is Part.EXAMPLE for n, _ in self._rounds[self._round + 1 :])

    def _show_menu(self, finished: bool = False) -> None:
        if self._instead_of_the_menu:
            self._instead_of_the_menu(finished)
            self._exchanges.keep()
            return
        found = standings(self._lessons, self._progress.attempts())
        pairs = zip(self._lessons, found, strict=True)
        items = [Item(each.chapter, each.title, each.name, mark.value) for each, mark in pairs]
        wanted = (found.index(each) for each in (Standing.NEXT, Standing.DUE) if each in found)
        note = summary(found)
        note += "" if Standing.NEXT in found or len(found) == 1 else ". Next: boxterm exam"

        def choose(index: int) -> None:
            self._app.attempt(partial(self._begin, index))

        self._app.show(Menu("Lessons", note, items, next(wanted, 0), choose))
        self._exchanges.keep()

    def _begin(self, index: int) -> None:
        self._index, self._round = index, 0
        self._set_up(same_task=False)

    def _set_up(self, same_task: bool, with_brief: bool = False) -> None:
        lesson = self._lessons[self._index]
        if (task := lesson.tasks[self._rounds[self._round][0]]).part is Part.QUESTION:
            sitting = _UntilRight(self, self._progress.trainee, lesson.place_of(task))
            self._app.show(QuestionScreen(sitting, self._answered))
            self._exchanges.keep()
            return
        lesson, task = self.draw()
        is_example, slowed = task.part is Part.EXAMPLE, self._rounds[self._round][1]
        with ExitStack() as opened:
            exchange = self._exchanges.renew(opened)
            attempt, guide = Attempt(lesson, task, exchange), None
            example = ExampleGuide(attempt, exchange, self._leave) if is_example else None
            seat = Connection(exchange.endpoint, exchange.key, USER, lesson.role, is_example)
            opened.enter_context(seat)
            if example:
                example.take_the_stage(desk := self._app.seat(seat, example))
            else:
                judged, briefed = partial(self._judged, attempt), same_task and not with_brief
                guide = LessonGuide(attempt, exchange, slowed, briefed, judged, self._leave)
                guide.desk = desk = self._app.seat(seat, guide)
            self._exchanges.keep(opened)
        desk.is_in_a_lesson = True
        desk.session.no_going_back = "A lesson has no going back. Start the task over instead."
        desk.session.carry_on_from(attempt.player.scope, attempt.player.variations)
        desk.session.requests.observe = attempt.note
        if same_task and guide:  # what was prepared for the slow round holds for the true one
            desk.responder.size = self._desk.responder.size
            desk.responder.standing = self._desk.responder.standing
        self._desk = desk

    def _judged(self, attempt: Attempt, passed: bool, reaction: int | None) -> str:
        if passed and self._rounds[self._round][1]:
            return "now at true speed"
        try:
            self.record(passed, attempt.rules, reaction)
        except ProgressError as error:
            self._desk.complain(f"This result was not saved: {error}")
        return self.onward

    def _answered(self, finished: bool) -> None:
        self._app.attempt(partial(self._leave, "next" if finished else "menu"))

    def _leave(self, way: str) -> None:
        if way in ("again", "retry"):
            self._set_up(same_task=True, with_brief=way == "again")
        elif way == "next" and self._round + 1 < len(self._rounds):
            slowed = self._rounds[self._round][1]
            self._round += 1
            self._set_up(same_task=slowed)
        elif way == "next" and self._index + 1 < len(self._lessons):
            self._begin(self._index + 1)
        else:
            self._show_menu(finished=way == "next")


class _UntilRight(Sitting):
    """One question of a lesson, asked with new numbers until it is answered."""

    heading, feedback, way_out = "lesson", Feedback.DIAGNOSIS, "lessons"

    def __init__(self, course: Course, trainee: str, place: str) -> None:
        self._course, self.trainee, self._place, self._passed = course, trainee, place, False

    def ask(self) -> Question | None:
        return None if self._passed else LessonQuestion(*self._course.draw())

    def record(self, verdict: Verdict) -> None:
        self._passed = verdict.right
        self._course.record(verdict.right, [rule.id for rule in verdict.rules])

    def score(self) -> Line:
        return [Span(f"{self._place} ", "dim")]

    def onward(self, verdict: Verdict) -> str:
        return self._course.onward if verdict.right else "try again"
