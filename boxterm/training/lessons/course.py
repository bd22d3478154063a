"""The lessons: the menu, a fresh market for each attempt, and the trainee's progress."""

from contextlib import ExitStack
from functools import partial

from boxterm.client.connection import Connection
from boxterm.language.scope import USER
from boxterm.training.exchanges import FreshExchanges
from boxterm.training.lessons.attempt import Attempt
from boxterm.training.lessons.guide import LessonGuide
from boxterm.training.lessons.lesson import TRACKS, Lesson
from boxterm.training.progress import Activity, Progress, ProgressError
from boxterm.workstation.modes.mode import AppControls
from boxterm.workstation.state.desk import Desk
from boxterm.workstation.widgets.menu import Item, Menu


class Course:
    """Starts at lesson `first`, or else at the menu. It closes `progress`."""

    _app: AppControls
    _desk: Desk
    _attempt: Attempt

    def __init__(self, lessons: list[Lesson], progress: Progress, first: int | None) -> None:
        self._lessons, self._progress, self._first = lessons, progress, first
        self._passed = progress.lessons_passed()
        self._exchanges = FreshExchanges()
        self._index = self._round = 0

    def start(self, app: AppControls) -> None:
        self._app = app
        if self._first is None:
            self._show_menu()
        else:
            self._begin(self._first)

    def last_words(self) -> str | None:
        return self._exchanges.last_words()

    def close(self) -> None:
        self._exchanges.close()
        self._progress.close()

    @property
    def _rounds(self) -> list[tuple[int, bool]]:
        """Each task's place and whether it is slowed: a timed one comes twice."""
        tasks = enumerate(self._lessons[self._index].tasks)
        return [(n, slow) for n, task in tasks for slow in (True, False) if task.timed or not slow]

    def _show_menu(self) -> None:
        items = [
            Item(TRACKS[each.role], each.title, each.name, each.name in self._passed)
            for each in self._lessons
        ]
        to_do = [index for index, item in enumerate(items) if not item.ticked]
        at = next((index for index in to_do if index >= self._index), to_do[0] if to_do else 0)
        note = f"{len(items) - len(to_do)} of {len(items)} passed"

        def choose(index: int) -> None:
            self._app.attempt(partial(self._begin, index))

        self._app.show(Menu("Lessons", note, items, at, choose))
        self._exchanges.keep()

    def _begin(self, index: int) -> None:
        self._index, self._round = index, 0
        self._set_up(same_task=False)

    def _set_up(self, same_task: bool, with_brief: bool = False) -> None:
        lesson, (number, slowed) = self._lessons[self._index], self._rounds[self._round]
        with ExitStack() as opened:
            exchange = self._exchanges.renew(opened)
            self._attempt = attempt = Attempt(lesson, lesson.tasks[number], exchange)
            seat = opened.enter_context(
                Connection(exchange.endpoint, exchange.key, USER, lesson.role)
            )
            briefed = same_task and not with_brief
            guide = LessonGuide(attempt, exchange, slowed, briefed, self._judged, self._leave)
            guide.desk = desk = self._app.seat(seat, guide)
            self._exchanges.keep(opened)
        scope = attempt.player.scope
        desk.session.share_labels(scope)
        desk.session.requests.observe = attempt.note
        if scope.selected:
            desk.session.select(scope.selected)
        if same_task:  # what the trainee prepared for the slow round holds for the true one
            desk.responder.size = self._desk.responder.size
            desk.responder.standing = self._desk.responder.standing
        self._desk = desk

    def _judged(self, passed: bool, reaction: int | None) -> str:
        name, slowed = self._lessons[self._index].name, self._rounds[self._round][1]
        if passed and slowed:
            return "now at true speed"
        finished = passed and self._round + 1 == len(self._rounds)
        self._passed |= {name} if finished else set()
        try:
            with self._progress.together():
                self._progress.record(Activity.TASK, name, passed, self._attempt.rules, reaction)
                if finished:
                    self._progress.record(Activity.LESSON, name, True, [])
        except ProgressError as error:
            self._desk.complain(f"This result was not saved: {error}")
        if not finished:
            return "next task"
        return "next lesson" if self._has_next else "finish"

    @property
    def _has_next(self) -> bool:
        following = self._lessons[self._index + 1 : self._index + 2]
        return any(each.role is self._lessons[self._index].role for each in following)

    def _leave(self, way: str) -> None:
        if way in ("again", "retry"):
            self._set_up(same_task=True, with_brief=way == "again")
        elif way == "next" and self._round + 1 < len(self._rounds):
            slowed = self._rounds[self._round][1]
            self._round += 1
            self._set_up(same_task=slowed)
        elif way == "next" and self._has_next:
            self._begin(self._index + 1)
        else:
            self._show_menu()
