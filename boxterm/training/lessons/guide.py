"""The guide of one attempt: it paces the task on a live exchange, and says what to do next."""

from collections.abc import Callable
from enum import Enum, auto
from time import monotonic

from boxterm.language.directives import Wait
from boxterm.scenarios.live import LiveExchange
from boxterm.training.guide_text import giving_way, keycaps
from boxterm.training.lessons.attempt import Attempt
from boxterm.training.lessons.lesson import Turn
from boxterm.training.lessons.verification import diagnosis
from boxterm.training.prose import prose
from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.guide import Card
from boxterm.workstation.drawing.spans import Line, Span, joined
from boxterm.workstation.state.desk import Desk
from engine.protocol.wire import SetClock
from engine.rulebook import RULES

SLOW = 0.2
GET_READY_SECONDS = 1.5
DOUBLE_PRESS = 0.3  # seconds, within which Enter was still meant for the screen before
_CLOCK_KEYS = ("pause", "step", "slower", "faster")


class Phase(Enum):
    BRIEF = auto()
    TURN = auto()
    READY = auto()
    COUNTDOWN = auto()
    RUNNING = auto()
    PASSED = auto()
    FAILED = auto()


class LessonGuide:
    """`judged` hears the verdict, and returns what comes after a pass. `leave` gets the way out."""

    desk: Desk

    def __init__(
        self,
        attempt: Attempt,
        exchange: LiveExchange,
        slowed: bool,
        briefed: bool,
        judged: Callable[[bool, int | None], str],
        leave: Callable[[str], None],
    ) -> None:
        self._attempt, self._exchange, self._slowed = attempt, exchange, slowed
        self._judged, self._leave = judged, leave
        self._task, self._steps = attempt.task, attempt.play()
        self._phase = Phase.BRIEF if self._task.brief and not briefed else Phase.RUNNING
        self._turn: Turn | None = None
        self._timed = self._done = False
        self._go_at = 0.0
        self._hints = 0
        self._was_told = False  # the answer
        self._first_drawn: float | None = None
        self._onward = self._way_out = self._diagnosis = ""

    def tick(self) -> None:
        if self._way_out:
            self._leave(self._way_out)
            return
        arrived = self._exchange.has_arrived()
        panels = self.desk.panels
        if panels.tab == "inbox" != panels.focus and not self.desk.blotter.tickets:
            panels.tab = "fills"  # an empty inbox would deny the customer that the task speaks of
        if self._phase is Phase.BRIEF and (panels.form or self._attempt.moves):
            self._phase = Phase.RUNNING  # the trainee has made a start
        if self._phase is Phase.TURN and self._turn:
            if self._done or self._attempt.is_over(self._turn):
                self._advance()
        elif self._phase is Phase.COUNTDOWN and monotonic() >= self._go_at:
            self._exchange.request(SetClock(SLOW if self._slowed else 1.0, paused=False))
            self._timed = True
            self._advance()
        elif self._phase is Phase.RUNNING and arrived:
            self._advance()
        elif self._phase is Phase.RUNNING and self._nothing_to_watch:
            self._exchange.hurry()

    def perform(self, action: str) -> bool:
        phase = self._phase
        waiting = phase in (Phase.BRIEF, Phase.READY, Phase.PASSED, Phase.FAILED)
        action = {"rewind": "again", "pause": "open" if waiting else action}.get(action, action)
        if action in ("again", "menu"):
            self._way_out = action
        elif action in _CLOCK_KEYS and self._task.timed and not self._slowed:
            self.desk.complain("This round is at true speed, so the clock is not yours to change.")
        elif action == "hint" and phase is not Phase.PASSED:
            self._hints = 0 if self._shows_the_answer else self._hints + 1
            self._was_told |= self._shows_the_answer
            self._phase = Phase.RUNNING if phase is Phase.BRIEF else phase
        elif action == "done" and phase is Phase.TURN:
            self._done = True
        elif action == "open" and phase is Phase.BRIEF:
            if self._first_drawn and monotonic() - self._first_drawn > DOUBLE_PRESS:
                self._phase = Phase.RUNNING
        elif action == "open" and phase is Phase.READY:
            self._phase, self._go_at = Phase.COUNTDOWN, monotonic() + GET_READY_SECONDS
        elif action == "open" and phase in (Phase.PASSED, Phase.FAILED):
            self._way_out = "next" if phase is Phase.PASSED else "retry"
        else:
            return action == "open" and phase is Phase.COUNTDOWN  # one press too many
        return True

    def _advance(self) -> None:
        self._exchange.hold()
        self._done = False
        for step in self._steps:
            if isinstance(step, Wait):
                self._phase = Phase.RUNNING
                self._exchange.let_run(step.duration)
            elif not isinstance(step, Turn):
                self._phase = Phase.READY
            elif self._timed:
                continue
            else:
                self._phase, self._turn = Phase.TURN, step
                if self._attempt.takes_time(step):
                    self._exchange.let_run(None)
            return
        self._exchange.let_run(None)  # so that a late key learns how late it was
        self._phase = Phase.FAILED if self._attempt.misses or self._was_told else Phase.PASSED
        self._diagnosis = diagnosis(self._attempt) if self._attempt.misses else ""
        self._hints = 0
        self._onward = self._judged(self._phase is Phase.PASSED, self._reaction)
        if explained := self._exchange.view.explained:
            self.desk.explanation = explained[-1].explanation
            self.desk.panels.show("why")

    @property
    def _shows_the_answer(self) -> bool:
        return self._hints == 2 or bool(self._hints and not self._task.hint)

    @property
    def _nothing_to_watch(self) -> bool:
        """The trainee has had their last turn, and no auction is running."""
        view, turns = self._exchange.view, self._task.turns
        answered = self._timed and len(turns) == 1 and bool(view.explained and self._attempt.moves)
        return (answered or self._turn is turns[-1]) and not view.board.auctions

    @property
    def _reaction(self) -> int | None:
        """Only a person's own, at true speed."""
        counts = self._task.timed and not (self._slowed or self.desk.responder.standing)
        return self._attempt.reaction if counts else None

    def card(self) -> Card:
        self._first_drawn = self._first_drawn or monotonic()
        lesson, task, phase = self._attempt.lesson, self._task, self._phase
        note = lesson.place_of(task)
        if task.timed:
            note += f", {1 / SLOW:g} times slower" if self._slowed else ", at true speed"
        labels = {
            Phase.BRIEF: {"open": "go on"},
            Phase.TURN: {"done": "check now"},
            Phase.READY: {"open": "start"},
            Phase.PASSED: {"open": self._onward},
            Phase.FAILED: {"open": "try again"},
        }.get(phase, {})
        if phase not in (Phase.BRIEF, Phase.PASSED):
            coming = "hint" if task.hint and not self._hints else "answer"
            labels["hint"] = "hide" if self._shows_the_answer else coming
        if phase is not Phase.BRIEF:
            labels["again"] = "start over"
        keys = keycaps(self, self.desk, labels | {"menu": "lessons"})
        colour = {Phase.PASSED: "gain", Phase.FAILED: "loss"}.get(phase, "accent")
        card = Card([Span(lesson.title, "bold")], [Span(note, "dim")], self._text(), keys, colour)
        return giving_way(card, self.desk)

    def _text(self) -> list[Line]:
        task, phase, attempt = self._task, self._phase, self._attempt
        if phase is Phase.BRIEF:
            return [self._said("", task.brief)]
        if phase is Phase.PASSED:
            reaction = self._reaction
            lead = "✓ Passed. " if reaction is None else f"✓ Passed, in {reaction} ms. "
            return [self._said(lead, task.debrief, "gain"), *self._rules()]
        if phase is Phase.FAILED and not attempt.misses:
            again = "You had the answer, so this try does not count. Now do one by yourself."
            return [self._said("✓ That is how it goes. ", again, "alert")]
        if phase is Phase.FAILED:
            lines = [self._said("✗ Not yet. ", self._moves_text(), "loss")]
            misses = attempt.misses[: 1 if self._hints or self._diagnosis else 2]
            return [
                *lines,
                *([Span(miss.text)] for miss in misses),
                *([self._said("", self._diagnosis)] if self._diagnosis and not self._hints else []),
                *(self._help() or self._rules()),
            ]
        lines = [self._said("Task: ", task.text), *self._help()]
        if phase is Phase.READY:
            lines.append(self._said("This one is timed. ", "Press {open} to start.", "alert"))
        elif phase is Phase.COUNTDOWN:
            lines.append([Span(" Get ready… watch the panel above ", "ink on-alert bold")])
        elif self.desk.connection.clock.paused:
            lines.append(self._said("The clock is paused. ", "Press {pause} to go on.", "alert"))
        return lines

    def _rules(self) -> list[Line]:
        """With their marks, so that nobody learns a house rule as law."""
        citations = [RULES[id].citation for id in self._attempt.rules]
        cited = {str(each): each for each in citations}  # two rules may share a paragraph
        lead = Span("Rules: " if len(cited) > 1 else "Rule: ", "dim")
        return [[lead, *joined(map(formatting.citation, cited.values()), ", ")]] if cited else []

    def _help(self) -> list[Line]:
        if self._shows_the_answer:
            numbers = (number for turn in self._task.turns for number in turn.solution)
            moves = (self._attempt.lesson.move(number) for number in numbers)
            shown = (move if move.startswith("wait") else f"`{move}`" for move in moves)
            how = "" if self._task.timed else "press {command} and type "
            return [self._said("Answer: ", how + ", then ".join(shown), "alert")]
        return [self._said("Hint: ", self._task.hint, "alert")] if self._hints else []

    def _moves_text(self) -> str:
        if not self._attempt.moves:
            return "You entered nothing in time." if self._timed else "You entered nothing."
        moves = self._attempt.moves[-2:]
        lines = [f"`{self._attempt.as_typed(move)}`" for move in moves]
        rejection = moves[-1].reply.rejection
        ending = f" Rejected: {rejection.text}" if rejection else ""
        return f"You entered {', then '.join(lines)}.{ending}"

    def _said(self, lead: str, text: str, colour: str = "accent") -> Line:
        return [Span(lead, f"{colour} bold"), *prose(text, self.desk.keymap)]
