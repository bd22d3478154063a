"""The picture of an auction as styled lines: the second, the ladder, the order and the steps."""

from collections.abc import Callable
from functools import partial

from boxterm.picture.model import BestPrice, Comparison, Picture, Row
from boxterm.workstation.drawing.allocation_lines import cited
from boxterm.workstation.drawing.spans import Line, Span, clickable, fit, restyled, width_of
from engine.protocol.limits import ONE_SECOND
from engine.protocol.prices import dollars
from engine.protocol.settings import duration_text

LEAD = 11  # columns, for "The second" and the like
ROWS_OF_NAMES = 2
TURNING = "◆"


class PictureLines:
    """With a comparison, `picture` is its `after`. `me` is the user, whose rows stand out."""

    def __init__(
        self,
        picture: Picture,
        width: int,
        me: str = "",
        comparison: Comparison | None = None,
        with_results: bool = True,
    ) -> None:
        self._with_results = with_results and not picture.running
        self.picture, self.width, self._me, self._comparison = picture, width, me, comparison

    def terms(self) -> Line:
        return [Span(self.picture.terms, f"{self.picture.side} bold")]

    def second(self) -> list[Line]:
        picture = self.picture
        if not picture.period:
            return []
        late = [row for row in picture.arrivals() if row.late]
        end = [
            Span(
                f" {duration_text(picture.period).replace('s', ' s').replace('m s', ' ms')}", "dim"
            )
        ]
        if picture.running:
            end = [Span(f" {picture.period - picture.elapsed:>4} ms left", "alert bold")]
        elif picture.elapsed < picture.period:
            end += [Span(f", ended at {picture.elapsed} ms", "alert")]
        for row in late[: 1 + (self.width > 110)]:
            end.append(Span(f"  ✗ {row.owner}, {row.remark}", "error"))
        length = max(10, self.width - LEAD - 3 - width_of(end))

        def column(time: int) -> int:
            return min(length - 1, time * length // picture.period)

        run = length if picture.elapsed >= picture.period else column(picture.elapsed)
        colour = "alert" if picture.running else "dim"
        track = [Span("━", colour)] * run + [Span("┄", "faint")] * (length - run)
        names: list[Line] = [[]]
        for row in picture.arrivals():
            if not row.late:
                at = column(row.arrived or 0)
                track[at] = Span("●", f"{self._colour(row)} bold")
                self._name(names, LEAD + 2 + at, row)
        title = "The second" if picture.period == ONE_SECOND else "The period"
        return [
            [Span(f"{title:<{LEAD}}0 ", "dim"), *track, Span("┤", "dim"), *end],
            *filter(None, names),
        ]

    def ladder(
        self, picked: str | None = None, click: Callable[[str], None] | None = None
    ) -> list[Line]:
        picture, wide = self.picture, self.width >= 100
        if not (picture.rows or click):
            return []
        longest = max((len(f"{row.owner}  {row.about}") for row in picture.rows), default=0)
        who = max(12, min(longest + 1, 44 if wide else 32))
        meter = 20 if wide else 6 if self._comparison else 9
        gets = "Before After" if self._comparison else "Gets" * self._with_results
        heading = f"  {'Price':>5}  {picture.others:<{who}}{'Size':>5} {'':<{meter}} {gets}"
        lines = [[Span(heading, "dim")]]
        for rung in picture.ladder():
            if isinstance(rung, BestPrice):
                text = [Span(f"  {dollars(rung.price):>5}  best {rung.side.noun} ", "dim")]
                lines.append([*text, Span("┈" * (self.width - width_of(text)), "faint")])
                continue
            line = self._row(rung, who, meter)
            lines.append(self.pickable(line, rung.order, picked, click))
        return lines

    def pickable(
        self, line: Line, order: str, picked: str | None, click: Callable[[str], None] | None
    ) -> Line:
        line = fit([Span("▸ " if order == picked else "  ", "accent bold"), *line], self.width)
        line = restyled(line, "on-selection") if order == picked else line
        return clickable(line, partial(click, order)) if click else line

    def bars(self) -> list[Line]:
        if self._comparison is None:
            return [self.bar(self.picture, "The order", self.picture.quantity)]
        before = self._comparison.before
        most = max(before.quantity, self.picture.quantity)
        return [self.bar(before, "Before", most), self.bar(self.picture, "After", most)]

    def bar(self, picture: Picture, title: str, most: int) -> Line:
        """The order, in the pieces that the steps have handed out. `most` is the full width."""
        saved = round(picture.improvement / 100)
        gain = f" ${saved:,} better than {dollars(picture.price)}" if saved > 0 else ""
        room = self.width - LEAD * bool(title) - (24 if self.width >= 100 else 0)
        whole, line, given, used = max(1, most, picture.filled), Line(), 0, 0
        for row, share in picture.pieces():
            given += share.quantity
            cells = max(1, round(room * given / whole) - used)
            texts = f"▏{row.owner} {share.quantity}", f"▏{share.quantity}", "▏"
            text = next(each for each in texts if len(each) <= cells)
            line += fit([Span(text, style := f"ink bold on-{self._colour(row)}")], cells, style)
            used += cells
        if (cells := round(room * picture.quantity / whole) - used) > 0:
            left = picture.quantity - picture.filled
            text = f" {left} {'not filled' if picture.outcome else 'to hand out'} "
            line.append(Span((text if len(text) <= cells else "").center(cells, "░"), "dim"))
        lead = [Span(f"{title:<{LEAD}}", "dim")] if title else []
        return [*lead, *fit(line, room), Span(gain * (self.width >= 100), "gain")]

    def outcome(self) -> list[Line]:
        if (outcome := self.picture.outcome) is None:
            return []
        return cited([Span(outcome.text, "bold")], outcome.rule, self.width)

    def steps(self, only: int | None = None) -> list[Line]:
        """With those who were left out, unless only one step is wanted."""
        lines, turning = [], self._comparison and self._comparison.turning_step
        for number, step in enumerate(self.picture.steps, 1):
            text = [
                Span(f"{number}. ", "accent bold"),
                Span(step.text, "" if step.awards else "dim"),
            ]
            notes = dict.fromkeys(f"{a.owner}: {a.note}" for a in step.awards if a.note)
            text += [Span(f" ({note})", "dim") for note in notes]
            if number == turning:
                text.append(Span(f" {TURNING} This step made the difference.", "alert bold"))
            if only in (None, number):
                lines += cited(text, step.rule, self.width, 3)
        return lines + (self.left_out() if only is None else [])

    def left_out(self) -> list[Line]:
        lines = []
        for row in self.picture.rows:
            if row.rule:
                text = [Span(f"✗ {row.owner} ", "alert"), Span(row.remark)]
                lines += cited(text, row.rule, self.width, 2)
        return lines

    def _row(self, row: Row, who: int, meter: int) -> Line:
        picture, colour = self.picture, self._colour(row)
        at_its_price = row.price == picture.price
        line = [Span(f"{dollars(row.price):>5}  ", "bold" if at_its_price else "")]
        line += fit([Span(row.owner, f"{colour} bold"), Span(f"  {row.about}", "dim")], who)
        size = min(row.quantity or row.gets, picture.quantity)
        whole, got = (-(-each * meter // max(1, picture.quantity)) for each in (size, row.gets))
        line += [Span(f"{row.quantity or '':>5} "), Span("█" * min(got, meter), colour)]
        line += fit([Span("░" * (whole - got), "faint")], max(0, meter - got))
        if self._comparison:
            before = self._comparison.got_before(row)
            changed = "alert bold" if before != row.gets else "bold"
            line += [Span(f"{before:>7}", "dim"), Span(f"{row.gets:>6}", changed)]
        else:
            shown = row.gets or ("0" if picture.outcome else "")
            line.append(Span(f"{shown:>5}", f"{colour} bold" if row.gets else "dim"))
        return [*line, Span("  "), *self._why(row)]

    def _why(self, row: Row) -> Line:
        if row.remark:
            return [Span(row.remark, "alert")]
        turning, paid = self._comparison and self._comparison.turning_step, row.prices_paid()
        line = [Span(f"at {paid}  " if paid else "", "bold")]
        for number, label in {each.step: each.label for each in row.shares}.items():
            mark = f"{number}{TURNING * (number == turning)} "
            line += [Span(mark, "alert bold" if number == turning else "accent bold")]
            line += [Span(f"{label} " if label else "")]
        return line

    def _name(self, names: list[Line], column: int, row: Row) -> None:
        """Under its mark, on the first line that has room there."""
        label = [Span(row.owner, self._colour(row)), Span(f" {row.arrived}", "dim")]
        column = min(column, self.width - width_of(label))
        line = next((each for each in names if width_of(each) < column), None)
        if line is None and len(names) < ROWS_OF_NAMES:
            names.append(line := Line())
        line = min(names, key=width_of) if line is None else line
        line += [Span(" " * max(1, column - width_of(line))), *label]

    def _colour(self, row: Row) -> str:
        if row.owner == self._me:
            return "own"
        if row.is_contra:
            return "alert"
        return "customer" if row.is_customer else self.picture.side.opposite
