"""The untimed drills as lines of question and answer, for piped input."""

from collections.abc import Callable, Iterator

from boxterm.training.drills.question import Question, Unreadable, Verdict, choice_lines
from boxterm.training.drills.quiz import Quiz
from boxterm.workstation.drawing.spans import Line, text_of
from engine.protocol.limits import MAX_LINE
from engine.protocol.names import printable

WIDTH = 80
LEAVING = ("q", "quit", "exit")


def run(quiz: Quiz, answers: Iterator[str], say: Callable[[str], None]) -> None:
    while True:
        question = quiz.ask()
        lines = question.lines(WIDTH) + choice_lines(question.choices, WIDTH)
        say(f"{quiz.asked}. {question.title}\n{_text(lines)}")
        verdict = _answer(question, answers, say)
        if verdict is None:
            return
        quiz.record(verdict)
        say(f"{'Right' if verdict.right else 'Wrong'}. {verdict.summary}")
        say("" if verdict.right else f"{_text(verdict.explain(WIDTH))}\n")


def _answer(
    question: Question, answers: Iterator[str], say: Callable[[str], None]
) -> Verdict | None:
    while True:
        say(f"{question.prompt}:")
        answer = printable(next(answers, LEAVING[0]).strip("\ufeff\r\n")[:MAX_LINE], " ")
        if answer.strip().casefold() in LEAVING:
            return None
        try:
            return question.mark(answer)
        except Unreadable as error:
            say(f"Not marked: {error}")


def _text(lines: list[Line]) -> str:
    return "\n".join(text_of(line).rstrip() for line in lines)
