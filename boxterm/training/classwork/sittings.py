"""The questions that a class puts to a trainee: the room's, an assigned drill's and the exam's."""

from collections.abc import Callable

from boxterm.classroom import gradebook
from boxterm.classroom.gradebook import Work
from boxterm.session import class_news
from boxterm.training.drills.allocate import Allocation
from boxterm.training.drills.question import Notice, Question, Verdict
from boxterm.training.drills.quiz import KINDS, TIMED, Quiz
from boxterm.training.drills.sitting import Feedback, Sitting
from boxterm.training.exam.paper import LENGTH
from boxterm.training.exam.sitting import RULES_OF_THE_EXAM, Exam
from boxterm.training.progress import Activity, Progress, ProgressError
from boxterm.workstation.drawing.spans import Line, Span
from engine.protocol import posts
from engine.protocol.launch import random_seed

Send = Callable[[posts.FromATrainee], bool]  # False if it could not be sent
DRILL_LENGTH = 10
NOT_SENT = "Not sent: the exchange is disconnected. Answer again in a moment."


class RoomQuestion(Sitting):
    """Asks, waits for the instructor, and then shows the picture."""

    heading, kind, feedback = "class", "the room's question", Feedback.NONE

    def __init__(
        self, question: gradebook.Question, name: str, send: Send, progress: Progress
    ) -> None:
        self.question, self.trainee, self._send, self._progress = question, name, send, progress
        self._has_answered, self._was_shown, self._complaint = name in question.answers, False, ""

    def ask(self) -> Question | None:
        question, picture = self.question, class_news.picture(self.question)
        if self._was_shown:
            return None
        if question.shown is None and self._has_answered:
            return Notice("Your answer is in", ["The instructor will show the result."])
        asked = Allocation((question.shown or question.asked).auction, picture)
        asked.complaint = self._complaint
        if question.shown:
            self._was_shown, self.feedback = True, Feedback.ANSWER
            shares = question.answers.get(self.trainee)
            said = " ".join(str(shares.get(name, 0)) for name in asked.names) if shares else ""
            asked.given = said, asked.mark(said) if said else asked.unanswered()
            if said:
                asked.complaint = self._save(asked.given[1])
        return asked

    def _save(self, verdict: Verdict) -> str:
        """Returns why it could not. The trainee keeps their seat either way."""
        rules = [rule.id for rule in verdict.rules]
        try:
            self._progress.record(Activity.DRILL, "class", verdict.right, rules)
        except ProgressError as error:
            return f"Not saved. {error}"
        return ""

    def mark(self, question: Question, answer: str) -> None:
        assert isinstance(question, Allocation)
        self._has_answered = self._send(
            posts.Predicted(self.question.number, question.read(answer))
        )
        self._complaint = "" if self._has_answered else NOT_SENT

    def onward(self, verdict: Verdict) -> str:
        return "go back"


class AssignedDrill(Quiz):
    way_out = "the market"

    def __init__(self, work: Work, send: Send, progress: Progress) -> None:
        kinds = [work.what.name] if work.what.name in KINDS else [k for k in KINDS if k != TIMED]
        super().__init__(kinds, random_seed(), progress)
        self._work, self._send = work, send
        self.asked = self.marked = len(work.tries)
        self.right = sum(each.passed for each in work.tries)

    def ask(self) -> Question | None:  # type: ignore[override]
        return super().ask() if self.marked < DRILL_LENGTH else None

    def record(self, verdict: Verdict) -> None:
        rules, is_last = tuple(rule.id for rule in verdict.rules), self.marked + 1 == DRILL_LENGTH
        self._send(posts.Tried(self._work.number, self.kind, verdict.right, rules, is_last))
        super().record(verdict)

    def score(self) -> Line:
        return [Span(f"{DRILL_LENGTH} questions   ", "dim"), *super().score()]


class _Sent(Question):
    """A question of the exam as it came from the instructor's side, which alone can mark it."""

    solution = ""

    def __init__(self, sent: posts.ExamQuestion) -> None:
        self.title, self.prompt, self.example = sent.title, sent.prompt, sent.example
        self.choices = {key: [Span(label)] for key, label in sent.choices.items()}
        self.complaint, self.cited, self._lines = sent.complaint, [], sent.lines

    def lines(self, width: int) -> list[Line]:
        return [[Span(line)] for line in self._lines]

    def mark(self, answer: str) -> Verdict:
        raise NotImplementedError


class AssignedExam(Sitting):
    heading, feedback, way_out = "exam", Feedback.NONE, "the market"

    def __init__(self, work: Work, name: str, send: Send, progress: Progress) -> None:
        self.work, self.trainee, self._send, self._progress = work, name, send, progress
        self._sent: posts.ExamQuestion | None = None
        self._review: Exam | None = None
        self._was_briefed = bool(work.touched)

    def take(self, sent: posts.ExamQuestion | posts.ExamMarked) -> None:
        self._sent, self.has_news = sent if isinstance(sent, posts.ExamQuestion) else None, True

    def ask(self) -> Question | None:
        if record := self.work.exam:
            if self._review is None:
                self._review = Exam(record.seed, self._progress)
                self._review.answers = [each.said for each in record.questions]
                self._review.stop()
            question, self.feedback = self._review.ask(), Feedback.ANSWER
            self.asked = self._review.asked
            return question
        if not self._was_briefed:
            self._was_briefed = True
            return Notice("The exam", RULES_OF_THE_EXAM, "begin")
        if self._sent:
            self.asked = self._sent.number
            return _Sent(self._sent)
        if not self.asked:
            self._send(posts.ExamAnswer(self.work.number, 0))
        self.asked = 0
        return Notice("The exam", ["One moment. If nothing comes, press enter."], "ask again")

    def mark(self, question: Question, answer: str) -> None:
        if self._send(posts.ExamAnswer(self.work.number, self.asked, answer)):
            self._sent = None

    def score(self) -> Line:
        if self._review:
            return self._review.score()
        return [Span(f"{self.work.answered} of {LENGTH} answered ", "dim")]
