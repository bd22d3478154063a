"""Untimed questions as lines of question and answer, for piped input."""

from collections.abc import Callable, Iterator

from boxterm.training.drills.question import Question, Unreadable, Verdict, choice_lines
from boxterm.training.drills.sitting import Feedback, Sitting
from boxterm.workstation.drawing.spans import Line, text_of
from engine.protocol.limits import MAX_LINE
from engine.protocol.names import printable

WIDTH = 80
LEAVING = ("q", "quit", "exit")


def run(sitting: Sitting, answers: Iterator[str], say: Callable[[str], None]) -> None:
    """Until the questions or the answers end."""
    while question := sitting.ask():
        lines = question.lines(WIDTH) + choice_lines(question.choices, WIDTH)
        say(f"{f'{sitting.asked}. ' * bool(sitting.asked)}{question.title}\n{as_text(lines)}")
        if question.given:
            say(f"You said: {question.given[0] or 'nothing'}")
            _tell(question.given[1], say)
        elif not question.prompt:
            say("")
        elif (verdict := _answer(sitting, question, answers, say)) is None:
            return
        else:
            sitting.record(verdict)
            if sitting.feedback is Feedback.NONE:
                say("")
            else:
                _tell(verdict, say)


def as_text(lines: list[Line]) -> str:
    return "\n".join(text_of(line).rstrip() for line in lines)


def _tell(verdict: Verdict, say: Callable[[str], None]) -> None:
    say(f"{'Right' if verdict.right else 'Wrong'}. {verdict.summary} {verdict.diagnosis}".rstrip())
    say("" if verdict.right else f"{as_text(verdict.explain(WIDTH))}\n")


def _answer(
    sitting: Sitting, question: Question, answers: Iterator[str], say: Callable[[str], None]
) -> Verdict | None:
    while True:
        say(f"{question.prompt}:")
        answer = printable(next(answers, LEAVING[0]).strip("\ufeff\r\n")[:MAX_LINE], " ")
        if answer.strip().casefold() in LEAVING:
            return None
        try:
            return sitting.mark(question, answer)
        except Unreadable as error:
            say(f"Not marked: {error}")
