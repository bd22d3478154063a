"""Sitting the exam: the questions with no hints, and then the result and a review of each miss."""

from collections.abc import Iterator
from pathlib import Path

from boxterm.classroom import exam_record
from boxterm.classroom.exam_record import ExamRecord, Marked
from boxterm.errors import ExplainedError
from boxterm.training.drills.piped import WIDTH, as_text
from boxterm.training.drills.question import Notice, Question, Verdict, choice_lines
from boxterm.training.drills.sitting import Feedback, Sitting
from boxterm.training.exam.paper import COUNTED, LENGTH, NOT_COUNTED, PASS_MARK, paper
from boxterm.training.lessons import lesson
from boxterm.training.progress import Activity, Progress
from boxterm.workstation.drawing.spans import Line, Span
from engine.protocol.explanations import Citation

SKIP = "skip"
RULES_OF_THE_EXAM = (
    f"There are {LENGTH} questions, with no hints and no time limit. Each answer is final, and "
    f"`{SKIP}` leaves one out.",
    f"To pass, get {PASS_MARK} right of the {len(COUNTED)} that rest on BOX's filed text. The "
    f"other {len(NOT_COUNTED)} rest on a house rule or on our reading. They say so, and do not "
    "count.",
    "Afterwards, each miss is reviewed with its picture.",
)


def mark(question: Question, answer: str) -> Verdict:
    """Raises Unreadable."""
    is_skipped = answer.strip().casefold() in (SKIP, "")
    return question.unanswered() if is_skipped else question.mark(answer)


def lesson_for(rules: list[Citation], lessons: list[lesson.Lesson]) -> str:
    """The one that has most to say about the first of these rules that any teaches."""
    for rule in rules:
        weights = {each.name: sum(rule.id in task.rules for task in each.tasks) for each in lessons}
        if any(weights.values()):
            return max(weights, key=weights.__getitem__)
    return ""


def marked(
    trainee: str, seed: int, answers: list[str], questions: list[Question] | None = None
) -> ExamRecord:
    """A question that was not reached is wrong."""
    lessons, found = lesson.shipped(), []
    for question, said in zip(questions or paper(seed), answers + [""] * LENGTH, strict=False):
        verdict = mark(question, said)
        asked = as_text(question.lines(WIDTH) + choice_lines(question.choices, WIDTH))
        result = verdict.right, verdict.summary, verdict.rules, question.our_own
        retake = "" if verdict.right else lesson_for(verdict.rules, lessons)
        found.append(Marked(question.title, asked, said, *result, retake))
    return ExamRecord(trainee, seed, PASS_MARK, found)


def heading_of(question: Question) -> str:
    if not question.our_own:
        return question.title
    return f"{question.title} (not counted: {question.our_own[0].basis.noun})"


class Exam(Sitting):
    heading, feedback = "exam", Feedback.NONE

    def __init__(self, seed: int, progress: Progress) -> None:
        self.trainee, self.seed, self.progress = progress.trainee, seed, progress
        self.answers: list[str] = []
        self.result: ExamRecord | None = None
        self.path: Path | None = None  # of the record
        self._trouble = ""  # why there is none
        self._questions: list[Question] = []
        self._pages = self._in_turn()

    def ask(self) -> Question | None:
        return next(self._pages, None)

    def mark(self, question: Question, answer: str) -> Verdict | None:
        verdict = mark(question, answer)
        self.answers.append(answer.strip())
        return verdict

    def score(self) -> Line:
        done = f"{len(self.answers)} of {LENGTH} answered "
        return [Span(f"{self.result.result} " if self.result else done, "dim")]

    def finish(self) -> ExamRecord:
        """Marks what has been answered, and keeps the record. An exam not begun leaves none."""
        if self.result is None:
            self._questions = self._questions or paper(self.seed)
            self.result = marked(self.trainee, self.seed, self.answers, self._questions)
            try:
                if self.answers:
                    self._keep(self.result)
            except ExplainedError as error:
                self._trouble = str(error)
        return self.result

    def stop(self) -> None:
        """Leaves the rest unanswered, and goes on to the result."""
        self._pages = self._review()

    def _review(self) -> Iterator[Question]:
        result, self.feedback, self.asked = self.finish(), Feedback.ANSWER, 0
        retake = f"Lessons to retake: {', '.join(result.lessons)}." if result.lessons else ""
        missed = [
            (n, m) for n, m in enumerate(result.questions[: len(self.answers)]) if not m.right
        ]
        onward = "review the misses" if missed else "finish"
        yield Notice(
            "The result",
            (f"*{result.result}*", retake, self._trouble or f"The record is {self.path}"),
            onward,
        )
        for place, miss in missed:
            question, self.asked = self._questions[place], place + 1
            verdict = mark(question, miss.said)
            where = f"To learn it: boxterm learn {miss.lesson}" if miss.lesson else ""
            advice = f"{verdict.diagnosis} {where}".strip()
            question.given = miss.said, verdict._replace(diagnosis=advice)
            yield question

    def _in_turn(self) -> Iterator[Question]:
        yield Notice("The exam", RULES_OF_THE_EXAM, "begin")
        self._questions = paper(self.seed)
        for question in self._questions:
            self.asked += 1
            shown, question.title = question.title, heading_of(question)
            yield question
            question.title = shown
        yield from self._review()

    def _keep(self, result: ExamRecord) -> None:
        self.path = exam_record.write(result)
        with self.progress.together():
            for each in result.questions[: len(self.answers)]:
                self.progress.record(
                    Activity.EXAM_ANSWER, str(self.seed), each.right, [r.id for r in each.rules]
                )
            self.progress.record(Activity.EXAM, result.mark, result.passed, [])
