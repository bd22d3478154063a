"""Questions as the screen has them: what the keys do."""

from collections.abc import Callable, Sequence
from random import uniform
from time import monotonic

from boxterm.rulebook import glossary
from boxterm.rulebook.glossary import Term
from boxterm.training.drills.question import Question, Unreadable, Verdict
from boxterm.training.drills.react import KEYS, React
from boxterm.training.drills.sitting import Feedback, Sitting
from boxterm.training.progress import ProgressError
from boxterm.workstation.drawing.spans import text_of
from boxterm.workstation.widgets.line_editor import LineEditor
from engine.protocol.explanations import Citation

SUSPENSE = 0.6, 1.6  # seconds of "get ready", so that the broadcast cannot be timed
GRACE_MS = 1000  # a key this soon after the end is told how late it was
_SCROLLS = {"up": -1, "down": 1, "pageup": -8, "pagedown": 8}


class DrillState:
    question: Question
    editor: LineEditor
    verdict: Verdict | None
    reading: list[Citation | Term]  # entries that are open in place of the explanation
    top: int | None  # of the explanation; None until it has been laid out
    due: float | None
    _shown: float | None

    def __init__(
        self,
        sitting: Sitting,
        clock: Callable[[], float] = monotonic,
        over: Callable[[bool], object] = lambda finished: None,
    ) -> None:
        self.sitting, self._clock, self._over = sitting, clock, over
        self._next()

    @property
    def elapsed(self) -> int | None:
        """Milliseconds since the broadcast was first shown."""
        return None if self._shown is None else int((self._clock() - self._shown) * 1000)

    @property
    def withholds_the_answer(self) -> bool:
        is_wrong = self.verdict is not None and not self.verdict.right
        return is_wrong and self.sitting.feedback is Feedback.DIAGNOSIS and not self.gave_up

    @property
    def has_help(self) -> bool:
        return self.sitting.feedback is not Feedback.NONE

    def press(self, key: str) -> None:
        question = self.question
        if self.reading:
            self.scroll(_SCROLLS.get(key, 0))
            if key in ("enter", "space", "escape", "f2"):
                self.read([])
        elif key == "f2":
            terms = glossary.terms_in(" ".join(map(text_of, question.lines(1000))))
            self.read([*(self.verdict.rules if self.verdict else []), *terms])
        elif key == "escape" and self.sitting.way_out:
            self._over(False)
        elif key == "f3" and self.sitting.feedback is Feedback.DIAGNOSIS:
            self._give_up()
        elif self.verdict or not question.prompt:
            self.scroll(_SCROLLS.get(key, 0))
            if key in ("enter", "space") and (self.verdict or question.onward):
                self._next()
        elif isinstance(question, React):
            if self.due is None and key in ("enter", "space"):
                self.due = self._clock() + uniform(*SUSPENSE)
            elif key in KEYS and (after := self.elapsed) is not None:
                self._settle(question.mark(key, after))
        elif key == "up" and self.unread:
            self.editor.set(self.unread)
        elif key in _SCROLLS:
            self.scroll(_SCROLLS[key])
        elif key != "enter":
            self.editor.press(key)
        elif self.editor.value.strip():
            self.answer(self.editor.value)

    def answer(self, text: str) -> None:
        self.editor.set(text)
        try:
            verdict = self.sitting.mark(self.question, text)
        except Unreadable as error:
            self.complaint, self.unread = f"Not marked: {error}", text
            self.editor.set("")
            return
        if verdict:
            self._settle(verdict)
        else:
            self._next()

    def read(self, entries: Sequence[Citation | Term]) -> None:
        self.reading, self.top = list(dict.fromkeys(entries)) if self.has_help else [], None

    def scroll(self, rows: int) -> None:
        if self.top is not None:
            self.top = max(0, self.top + rows)

    def tick(self) -> bool:
        """Whether the screen must be repainted: for a countdown, or for something new."""
        if self.sitting.has_news:
            self._next()
            return True
        if self.verdict or self.due is None or not isinstance(self.question, React):
            return False
        if self._shown is None and self._clock() >= self.due:
            self._shown = self._clock()
        if (self.elapsed or 0) > self.question.window + GRACE_MS:
            self._settle(self.question.missed())
        return True

    def _next(self) -> None:
        self.sitting.has_news = False
        if (question := self.sitting.ask()) is None:
            self._over(True)
            return
        self.question, self.complaint, self.gave_up = question, question.complaint, False
        typed, self.verdict = question.given or ("", None)
        self.editor = LineEditor(typed, "bare", question.example)
        self.unread, self.reading = "", []
        self.top = self.due = self._shown = None

    def _give_up(self) -> None:
        """Shows the answer. The question then does not count as passed."""
        if self.verdict is None:
            self._settle(self.question.unanswered())
        self.gave_up, self.top = True, None

    def _settle(self, verdict: Verdict) -> None:
        self.verdict, self.complaint, self.top = verdict, "", None
        is_secret = self.sitting.feedback is Feedback.NONE
        try:
            self.sitting.record(verdict)
        except ProgressError as error:
            self.complaint = f"Not saved. {error}"
        if is_secret:
            self._next()
