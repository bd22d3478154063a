"""The explanation: each step with its paragraph, who got what, and who was ignored."""

from collections.abc import Iterator

from boxterm.picture.building import of_ended
from boxterm.plaintext import narration
from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.allocation_lines import award_lines, cited, numbered
from boxterm.workstation.drawing.picture_lines import PictureLines
from boxterm.workstation.drawing.spans import Line, Span, wrap
from boxterm.workstation.page import Page
from boxterm.workstation.reference import what_if
from boxterm.workstation.state import tickets
from engine.protocol.explanations import Explanation
from engine.protocol.prices import dollars
from engine.protocol.terms import Kind, Mechanism


def _subject(explanation: Explanation) -> str:
    if explanation.mechanism.is_pip:
        return f"{formatting.title(explanation.mechanism)} {explanation.id}"
    return narration.title_text(explanation)


class WhyPage(Page):
    id = "why"
    name = "Why"

    _drawn: tuple[Explanation | None, object, list[Line]] = (None, None, [])

    def title(self) -> Line:
        explanation = self.desk.explanation
        return [
            Span(self.name, "bold"),
            Span(f"  {_subject(explanation)}" if explanation else "", "accent"),
        ]

    def note(self) -> Line:
        explanation = self.desk.explanation
        if explanation is None or not explanation.involves(self.desk.name):
            return []
        got = explanation.allocation.quantity_for(self.desk.name)
        if explanation.mechanism is Mechanism.OPENING:  # it has awards on both sides
            return [Span(f"you traded {got or 'none'}", "own bold")]
        if explanation.owner == self.desk.name and not got:
            return [Span("your order", "own bold")]
        return [Span(f"you got {got or 'none'} of {explanation.quantity}", "own bold")]

    def foot(self) -> Line:
        return self.hint("why", "the picture") if self.desk.explanation else []

    def move(self, rows: int, columns: int = 0) -> None:
        past = [each.explanation for each in self.desk.view.explained]
        if columns and self.desk.explanation in past:
            index = past.index(self.desk.explanation) + columns
            self.desk.explanation = past[max(0, min(index, len(past) - 1))]
        super().move(rows)

    def lines(self, width: int) -> list[Line]:
        explanation = self.desk.explanation
        if explanation is None:
            text = (
                "After each auction, this shows who got what, step by step, and under which rule."
            )
            return wrap([Span(text, "dim")], width)
        if self._drawn[0] is not explanation:
            self.top = 0
        setting = width, self.rows, self.desk.responder.missed
        if self._drawn[0] is not explanation or self._drawn[1] != setting:
            self._drawn = explanation, setting, self._explain(explanation, width)
        return self._drawn[2]

    def _explain(self, explanation: Explanation, width: int) -> list[Line]:
        allocation, board = explanation.allocation, self.desk.board
        gap: list[Line] = [[]] if self.rows > 12 else []
        terms = narration.terms_text(explanation, board)
        lines = wrap([Span(terms, "dim")], width) if gap else []
        outcome = [Span(allocation.outcome.text, "bold")]
        if self.desk.panels.narrow:  # the tabs have the title's place
            outcome.insert(0, Span(f"{_subject(explanation)}  ", "accent"))
        if allocation.steps:
            lines += wrap(outcome, width)
        else:
            lines += cited(outcome, allocation.outcome.rule, width)
        for remark in self.remarks(explanation):
            lines += wrap(remark, width)
        if gap and explanation.picture:
            picture = of_ended(explanation, self.desk.view)
            lines += [
                [],
                PictureLines(picture, width, self.desk.name).bar(picture, "", picture.quantity),
            ]
        lines += gap
        for number, step in enumerate(allocation.steps, 1):
            lines += cited(numbered(number, step), step.rule, width, 3)
            for award in step.awards:
                own = award.owner == self.desk.name
                lines += award_lines(award, explanation.quantity, width, own)
        lines += gap if allocation.left_out else []
        for each in allocation.left_out:
            interest = each.interest
            who = f"{interest.owner} {interest.quantity} @ {dollars(interest.price)}"
            style = "own bold" if interest.owner == self.desk.name else ""
            text = [Span("✗ ignored: ", "alert"), Span(who, style), Span(f", {each.reason.text}")]
            lines += cited(text, each.reason.rule, width, 2)
        return lines

    def remarks(self, explanation: Explanation) -> Iterator[Line]:
        """How it went for the user, and how else it could have gone."""
        desk = self.desk
        order = desk.blotter.find(explanation.order)
        if order and (result := tickets.result(desk, order)):
            yield [Span("For your customer: ", "own"), *result]
        interest = explanation.picture.interest if explanation.picture else ()
        own = [e for e in interest if e.owner == desk.name and e.kind is Kind.RESPONSE]
        late_for, late = desk.responder.missed or ("", None)
        missed = late if late_for == explanation.id else None
        if response := (own[-1] if own else missed):
            terms = f"{response.quantity} @ {dollars(response.price)}"
            delay = response.since - explanation.started
            line = [Span(f"You responded {terms} after {delay} ms.", "own")]
            others = what_if.alternatives(explanation, desk.name, missed)
            for change, got in others:
                line += [Span(f" {change}, you would have had "), Span(f"{got or 'none'}.", "bold")]
            yield line
