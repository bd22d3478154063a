"""The market maker's desk: what is being quoted, and the standing responses."""

from boxterm.session.responder import describe
from boxterm.workstation.drawing.spans import Line, Span, joined, wrap
from boxterm.workstation.page import Page
from engine.protocol.terms import Role


class StandingPage(Page):
    id = "standing"
    name = "Desk"

    def lines(self, width: int) -> list[Line]:
        desk, quoting = self.desk, self.desk.session.quoting
        count = len(quoting.series)
        state = Span(f"{count} series: ", "own bold") if count else Span("off: ", "dim")
        text = [
            [Span("Quoting ", "bold"), state, Span(quoting.describe())],
            joined(
                [
                    self.hint("quote-series", "series"),
                    self.hint("quote-chain", "chain"),
                    self._pair("narrower", "wider", "width"),
                    self._pair("lean-down", "lean-up", "lean"),
                    self._pair("quote-less", "quote-more", "size"),
                ]
            ),
            *([[]] if self.rows > 8 else []),
            joined(
                [
                    [Span("Standing responses", "bold")],
                    self.hint("standing", "add"),
                    self.hint("standing-off", "clear") if desk.responder.standing else [],
                ]
            ),
        ]
        for number, rule in enumerate(desk.responder.standing, 1):
            text.append([Span(f"{number}. ", "accent bold"), Span(describe(rule), "own")])
        if not desk.responder.standing:
            text.append([Span("None. They answer for you, faster than a hand can.", "dim")])
        return [wrapped for line in text for wrapped in wrap(line, width)]

    @property
    def offered(self) -> bool:
        return self.desk.connection.role is Role.MM

    def foot(self) -> Line:
        return self.hint("cancel-all", "pull everything")

    def move(self, rows: int, columns: int = 0) -> None:
        if columns:
            self.desk.panels.cycle(columns)
        super().move(rows)

    def _pair(self, less: str, more: str, label: str) -> Line:
        key = self.desk.keymap.key
        return [Span(key(less) + key(more), "accent bold"), Span(f"\u00a0{label}", "dim")]
