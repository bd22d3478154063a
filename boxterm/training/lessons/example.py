"""The guide of a worked example, which the trainee steps through."""

from collections.abc import Callable

from boxterm.language.directives import Wait
from boxterm.plaintext.narration import find_explanation
from boxterm.scenarios.live import LiveExchange
from boxterm.training.guide_text import giving_way, keycaps
from boxterm.training.lessons.attempt import Attempt
from boxterm.training.prose import prose
from boxterm.workstation.drawing.guide import Card
from boxterm.workstation.drawing.spans import Span
from boxterm.workstation.reference.picture import PicturePage
from boxterm.workstation.state.desk import Desk


class ExampleGuide:
    """With a `why` line it shows the picture, and otherwise the book. `leave` gets the way out."""

    rows = 5
    desk: Desk

    def __init__(
        self, attempt: Attempt, exchange: LiveExchange, leave: Callable[[str], None]
    ) -> None:
        self._attempt, self._task, self._leave = attempt, attempt.task, leave
        for step in attempt.play():
            if isinstance(step, Wait):
                exchange.wait(step.duration)
        self._page: PicturePage | None = None
        self._is_briefing = bool(self._task.brief)
        self._way_out = ""

    def take_the_stage(self, desk: Desk) -> None:
        self.desk, shown = desk, self._attempt.shown
        if shown and (told := find_explanation(desk.view, shown.subject)):
            desk.explanation = told
            desk.panels.stage = self._page = PicturePage(desk)
            self._page.start_stepping(told)
        desk.panels.has_a_strip = False
        if desk.blotter.flags:
            desk.panels.show("flags")

    @property
    def _is_stepping(self) -> bool:
        return self._page is not None and self._page.step is not None

    def tick(self) -> None:
        if self._way_out:
            self._leave(self._way_out)

    def perform(self, action: str) -> bool:
        if action in ("again", "menu"):
            self._way_out = action
        elif action not in ("open", "pause"):
            return False
        elif self._is_briefing:
            self._is_briefing = False
        elif self._page and self._is_stepping:
            self._page.turn_step(1)
        else:
            self._way_out = "next"
        return True

    def card(self) -> Card:
        task, lesson = self._task, self._attempt.lesson
        is_over = self._page is not None and not self._is_stepping
        text = task.brief if self._is_briefing else (is_over and task.debrief) or task.text
        onward = "next step" if self._is_stepping and not self._is_briefing else "go on"
        keys = keycaps(self, self.desk, {"open": onward, "rules": "definitions", "menu": "lessons"})
        title, note = [Span(lesson.title, "bold")], [Span(lesson.place_of(task), "dim")]
        card = Card(title, note, [prose(text, self.desk.keymap)], keys, "accent", self.rows + 1)
        return giving_way(card, self.desk)
