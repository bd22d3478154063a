"""A lesson's questions: an allocation, a number or a choice, about a scene that the engine runs."""

from collections.abc import Callable
from functools import partial
from random import Random

from boxterm.files.textfiles import FileError
from boxterm.language import values
from boxterm.language.directives import Wait, Why
from boxterm.language.errors import LanguageError
from boxterm.language.tokens import Token
from boxterm.picture.building import of_ended
from boxterm.picture.predictions import read_quantity
from boxterm.plaintext.narration import find_explanation
from boxterm.scenarios.sandbox import Sandbox
from boxterm.scenarios.scenario import located
from boxterm.training.drills import steps
from boxterm.training.drills.allocate import Allocation
from boxterm.training.drills.question import Question, Unreadable, Verdict, choose
from boxterm.training.lessons.attempt import Attempt
from boxterm.training.lessons.lesson import Lesson, Mistake, Task
from boxterm.training.prose import prose
from boxterm.workstation.drawing.spans import Line, Span, wrap
from engine.protocol.prices import dollars
from engine.rulebook import RULES


class LessonQuestion(Question):
    """A `why` line shows the picture of the auction, with its result left out. Raises FileError."""

    def __init__(self, lesson: Lesson, task: Task) -> None:
        self.title, self._task, sandbox = lesson.title, task, Sandbox()
        attempt = self.attempt = Attempt(lesson, task, sandbox)
        for step in attempt.play():
            sandbox.wait(step.duration if isinstance(step, Wait) else 0)
        asked = attempt.shown or Why()
        self._told = find_explanation(sandbox.view, asked.subject) if attempt.shown else None
        self._picture = of_ended(self._told, sandbox.view) if self._told else None
        self.cited = [RULES[id].citation for id in task.rules]
        self._allocation: Allocation | None = None
        self._read: Callable[[str], str] = _read_quantity
        self.prompt = "How many contracts?"
        self._mistakes = {each.text: each for each in task.wrong_answers}  # as typed
        with located(lesson.scenario.source, task.answer_line):
            self._set(task.answer.split(), attempt, Random(lesson.seed))
        if self.solution in self._mistakes:
            raise FileError(lesson.scenario.source, "This wrong answer is right.", task.answer_line)

    @property
    def typical_mistakes(self) -> dict[str, str]:
        """Each as it would be typed, with its diagnosis."""
        return {typed: each.because for typed, each in self._mistakes.items()}

    def lines(self, width: int) -> list[Line]:
        texts = filter(None, (self._task.brief, self._task.text))
        lines = [line for text in texts for line in wrap(prose(text), width)]
        return lines + (Allocation(self._told, self._picture).lines(width) if self._told else [])

    def mark(self, answer: str) -> Verdict:
        said = self._read(answer)
        if self._allocation:
            verdict = self._allocation.mark(answer)
        else:
            shown = self.choices[self.solution][0].text if self.choices else f"{self.solution}."
            verdict = Verdict(said == self.solution, shown, self.cited, self._explain)
        verdict = verdict._replace(explain=partial(self._with_debrief, verdict.explain))
        if verdict.right:
            return verdict._replace(rules=list(dict.fromkeys([*self.cited, *verdict.rules])))
        mistake = self._mistakes.get(said, Mistake())
        # Only an allocation that gave out contracts has a step at which an answer went wrong.
        is_traced = self._allocation and self._allocation.explanation.allocation.awards
        missed = mistake.rules or ([] if is_traced else self._task.teaches)
        return verdict._replace(
            rules=[RULES[id].citation for id in missed] or verdict.rules,
            diagnosis=mistake.because or verdict.diagnosis or self._task.hint,
        )

    def _with_debrief(self, explain: Callable[[int], list[Line]], width: int) -> list[Line]:
        debrief = wrap(prose(self._task.debrief), width) if self._task.debrief else []
        return debrief + explain(width)

    def _explain(self, width: int) -> list[Line]:
        if self._told:
            return steps.explain(self._told, None, "", width, self._picture)
        return [line for rule in self.cited for line in steps.rule_lines(rule, width)]

    def _set(self, words: list[str], attempt: Attempt, dice: Random) -> None:
        task, scope = self._task, attempt.player.scope
        if task.right:
            texts = [task.right, *(each.text for each in task.wrong_answers)]
            dice.shuffle(texts)
            keys = {text: str(number) for number, text in enumerate(texts, 1)}
            self.choices = {key: [Span(text)] for text, key in keys.items()}
            self.prompt, self.solution = "Your choice, by number", keys[task.right]
            self._mistakes = {keys[text]: each for text, each in self._mistakes.items()}
            hint = f"Type 1 to {len(texts)}."
            self._read = lambda answer: choose(answer, {key: key for key in self.choices}, hint)
        elif words == ["fills"]:
            if not (self._told and self._picture):
                raise LanguageError(1, "'answer fills' needs a 'why' line for its auction.")
            self._allocation = each = Allocation(self._told, self._picture)
            self.prompt, self.example, self.solution = each.prompt, each.example, each.solution
            self._read = lambda answer: " ".join(map(str, each.read(answer).values()))
            try:
                self._mistakes = {self._read(m.text): m for m in task.wrong_answers}
            except Unreadable as error:
                raise LanguageError(1, f"A wrong answer below cannot be read. {error}") from None
        elif len(words) == 2:
            record = scope.view.order(scope.order(Token(words[1], 1)))
            prices = list(record.executions) if record else []
            if words[0] == "price" and len(prices) != 1:
                raise LanguageError(
                    1, f"{words[1]} traded at {len(prices)} prices, and not at one."
                )
            self.solution = (
                dollars(prices[0]) if words[0] == "price" else str(record.filled if record else 0)
            )
        else:
            self.solution = words[0]
        if "." in self.solution:
            self.prompt, self._read = "At what price?", _read_price


def _read_quantity(answer: str) -> str:
    return str(read_quantity(answer.strip().casefold()))


def _read_price(answer: str) -> str:
    try:
        return dollars(values.price(Token(answer.strip().removeprefix("@").strip(), 1)))
    except LanguageError as error:
        raise Unreadable(error.cause) from None
