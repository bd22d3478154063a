"""What surveillance has flagged: the list, and one flag with its evidence."""

from boxterm.plaintext.narration import ticket_text
from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import Line, Span, joined, justify, wrap
from boxterm.workstation.page import ListPage, TextPage
from boxterm.workstation.state.desk import Desk
from engine.protocol.events import Flagged, Told
from engine.protocol.times import clock_text
from engine.rulebook import RULES, conduct


def flag_message(desk: Desk, flags: list[Flagged]) -> Line:
    parts = [
        [Span(f"{_title(each)} ", "bold"), *formatting.citation(each.reason.rule)] for each in flags
    ]
    key = desk.keymap.key("show-flags")
    hint = Span(f". Press {key} to see why." if key else "")
    return [Span("⚑ Flagged: ", "error bold"), *joined(parts, "; "), hint]


def told_message(desk: Desk, told: Told) -> Line:
    return [
        Span("» ", "accent bold"),
        Span(f"{told.by} tells you of an order to {ticket_text(told.ticket, desk.board)}. "),
        Span("Do not trade ahead of it. ", "alert"),
        *formatting.citation(conduct.HEDGING),
    ]


def _title(flag: Flagged) -> str:
    return RULES[flag.reason.rule.id].title


class FlagsPage(ListPage[Flagged]):
    id = "flags"
    changes_seldom = True
    empty = "Surveillance has flagged nothing of yours."

    @property
    def name(self) -> str:  # type: ignore[override]
        count = len(self.desk.blotter.flags)
        return f"Flags {count}" if count else "Flags"

    def foot(self) -> Line:
        return self.hint("open", "evidence") if self.has_focus and self.items() else []

    def items(self) -> list[Flagged]:
        return self.desk.blotter.flags[::-1]

    def row(self, item: Flagged, width: int) -> Line:
        line = [
            Span(f"{clock_text(item.time)[:8]} ", "dim"),
            Span("⚑ ", "error"),
            Span(_title(item)),
        ]
        return justify(line, formatting.citation(item.reason.rule), width)

    def open(self) -> None:
        if flag := self.current():
            self.desk.panels.sheet = FlagPage(self.desk, flag)


class FlagPage(TextPage):
    id = "flag"

    def __init__(self, desk: Desk, flag: Flagged) -> None:
        super().__init__(desk)
        self._flag = flag

    def title(self) -> Line:
        return [Span("⚑ ", "error bold"), Span(_title(self._flag), "bold")]

    def note(self) -> Line:
        return [Span(self._flag.kind, "dim")]

    def foot(self) -> Line:
        return joined([self.hint("rules", "the rule"), self.hint("close", "close")])

    def lines(self, width: int) -> list[Line]:
        flag = self._flag
        lines = [
            *wrap([Span(flag.reason.text, "bold")], width),
            formatting.citation(flag.reason.rule),
        ]
        lines += [[], [Span("What happened", "alert bold")]]
        for each in flag.evidence:
            lines += wrap(
                [Span(f"{clock_text(each.time, 3)}  ", "dim"), Span(each.text)], width, 14
            )
        lines += [[], [Span("What would have been allowed", "gain bold")]]
        lines += wrap([Span(flag.allowed)], width)
        lines += [[], [Span("The rule", "accent bold")]]
        return lines + wrap([Span(RULES[flag.reason.rule.id].summary)], width)
