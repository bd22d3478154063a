"""A run of questions: a drill, the questions of a lesson, or an exam."""

from enum import Enum, auto

from boxterm.training.drills.question import Question, Verdict
from boxterm.workstation.drawing.spans import Line


class Feedback(Enum):
    """What a wrong answer is told at once."""

    ANSWER = auto()
    DIAGNOSIS = auto()  # which step it missed. The answer comes only when it is asked for
    NONE = auto()


class Sitting:
    heading = ""
    kind = ""
    trainee = ""
    asked = 0  # the number of the current question, or 0 if they are not numbered
    feedback = Feedback.ANSWER
    has_news = False  # something has arrived that replaces the current page
    way_out = ""  # what Escape leaves for, if anything

    def ask(self) -> Question | None:
        """None when there are no more."""
        raise NotImplementedError

    def mark(self, question: Question, answer: str) -> Verdict | None:
        """None where someone else marks it. Raises Unreadable."""
        return question.mark(answer)

    def record(self, verdict: Verdict) -> None:
        """Raises ProgressError."""

    def score(self) -> Line:
        return []

    def onward(self, verdict: Verdict) -> str:
        """What Enter does after a verdict."""
        return "next question"
