"""The drills as the screen has them: what the keys do."""

from collections.abc import Callable
from random import uniform
from time import monotonic

from boxterm.training.drills.question import Unreadable, Verdict
from boxterm.training.drills.quiz import Quiz
from boxterm.training.drills.react import KEYS, React
from boxterm.training.progress import ProgressError
from boxterm.workstation.widgets.line_editor import LineEditor
from engine.protocol.explanations import Citation

SUSPENSE = 0.6, 1.6  # seconds of "get ready", so that the broadcast cannot be timed
GRACE_MS = 1000  # a key this soon after the end is told how late it was


class DrillState:
    verdict: Verdict | None
    reading: list[Citation]  # rules that are open in place of the explanation
    top: int | None  # of the explanation; None until it has been laid out
    due: float | None
    _shown: float | None

    def __init__(self, quiz: Quiz, clock: Callable[[], float] = monotonic) -> None:
        self.quiz, self._clock = quiz, clock
        self._next()

    @property
    def elapsed(self) -> int | None:
        """Milliseconds since the broadcast was first shown."""
        return None if self._shown is None else int((self._clock() - self._shown) * 1000)

    def press(self, key: str) -> None:
        question = self.question
        if self.verdict:
            if self.reading and key in ("enter", "space", "escape", "f2"):
                self.read([])
            elif key == "f2":
                self.read(self.verdict.rules)
            elif key in ("enter", "space"):
                self._next()
            self.scroll({"up": -1, "down": 1, "pageup": -8, "pagedown": 8}.get(key, 0))
        elif isinstance(question, React):
            if self.due is None and key in ("enter", "space"):
                self.due = self._clock() + uniform(*SUSPENSE)
            elif key in KEYS and (after := self.elapsed) is not None:
                self._settle(question.mark(key, after))
        elif key == "up" and self.unread:
            self.editor.set(self.unread)
        elif key != "enter":
            self.editor.press(key)
        elif self.editor.value.strip():
            self.answer(self.editor.value)

    def answer(self, text: str) -> None:
        self.editor.set(text)
        try:
            self._settle(self.question.mark(text))
        except Unreadable as error:
            self.complaint, self.unread = f"Not marked: {error}", text
            self.editor.set("")

    def read(self, rules: list[Citation]) -> None:
        self.reading, self.top = list(dict.fromkeys(rules)), None

    def scroll(self, rows: int) -> None:
        if self.top is not None:
            self.top = max(0, self.top + rows)

    def tick(self) -> bool:
        """Whether a countdown is on, so that the screen must be repainted."""
        if self.verdict or self.due is None or not isinstance(self.question, React):
            return False
        if self._shown is None and self._clock() >= self.due:
            self._shown = self._clock()
        if (self.elapsed or 0) > self.question.window + GRACE_MS:
            self._settle(self.question.missed())
        return True

    def _next(self) -> None:
        self.question = self.quiz.ask()
        self.editor, self.complaint = LineEditor("", "bare", self.question.example), ""
        self.unread, self.reading = "", []
        self.verdict = self.top = self.due = self._shown = None

    def _settle(self, verdict: Verdict) -> None:
        self.verdict, self.complaint = verdict, ""
        try:
            self.quiz.record(verdict)
        except ProgressError as error:
            self.complaint = f"Not saved. {error}"
