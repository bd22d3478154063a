"""The picture of an auction as styled lines: the second, the ladder, the order and the steps."""

from collections.abc import Callable
from functools import partial

from boxterm.picture.model import BestPrice, Comparison, Picture, Row
from boxterm.workstation.drawing.allocation_lines import cited, numbered
from boxterm.workstation.drawing.spans import (
    Line,
    Span,
    clickable,
    fit,
    joined,
    justify,
    restyled,
    width_of,
    wrap,
)
from engine.protocol.limits import ONE_SECOND
from engine.protocol.prices import dollars

LEAD = 11  # columns, for "The second" and the like
CURSOR, PRICE, SIZE = 2, 7, 6  # columns of the ladder
SHORTEST_METER = 4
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
        seconds, fraction = divmod(picture.period, ONE_SECOND)
        end = [Span(f" {picture.period} ms" if fraction else f" {seconds} s", "dim")]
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
        self,
        picked: str | None = None,
        click: Callable[[str], None] | None = None,
        finished: Picture | None = None,
    ) -> list[Line]:
        """The columns suit `finished`, so that they stay put as its steps are handed out."""
        picture, rungs = self.picture, self.picture.ladder()
        if not (picture.rows or (click and rungs)):
            return []
        who, meter = self._columns((finished or picture).rows)
        gets = "Before After" if self._comparison else "Gets" * self._with_results
        heading = f"  {'Price':>5}  {picture.others:<{who}}{'Size':>5} {'':<{meter}} {gets}"
        lines = [[Span(heading, "dim")]]
        for rung in rungs:
            if isinstance(rung, BestPrice):
                text = [Span(f"  {dollars(rung.price):>5}  best {rung.side.noun} ", "dim")]
                lines.append([*text, Span("┈" * (self.width - width_of(text)), "faint")])
            else:
                lines += self.pickable(self._row(rung, who, meter), rung.order, picked, click)
        return lines

    def pickable(
        self, lines: list[Line], order: str, picked: str | None, click: Callable[[str], None] | None
    ) -> list[Line]:
        """The lines of one order, after the cursor's columns."""
        drawn = []
        for number, line in enumerate(lines):
            cursor = Span("▸ " if order == picked and not number else "  ", "accent bold")
            line = fit([cursor, *line], self.width)
            line = restyled(line, "on-selection") if order == picked else line
            drawn.append(clickable(line, partial(click, order)) if click else line)
        return drawn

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
            text = numbered(number, step)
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

    def _columns(self, rows: list[Row]) -> tuple[int, int]:
        """The widths of the names and of the meter, which gives way to the reasons."""
        wide = self.width >= 100
        longest = max((len(f"{row.owner}  {row.about}") for row in rows), default=0)
        who = max(12, min(longest + 1, 44 if wide else 32))
        gets = 13 if self._comparison else 5
        room = self.width - CURSOR - PRICE - who - SIZE - gets - 2
        reasons = (width_of(self._why(row)) for row in rows)
        spare = room - max((each for each in reasons if each <= room), default=0)
        meter = min(spare, 20 if wide else 6 if self._comparison else 9)
        return who, meter if meter >= SHORTEST_METER else 0

    def _row(self, row: Row, who: int, meter: int) -> list[Line]:
        """What does not fit in its column goes on beneath."""
        picture, colour, room = self.picture, self._colour(row), self.width - CURSOR
        about = [Span(row.owner, f"{colour} bold"), Span(f"  {row.about}", "dim")]
        name, *beneath = wrap(about, who, 2)
        price = Span(f"{dollars(row.price):>5}  ", "bold" if row.price == picture.price else "")
        # Where only its fill is known, the order was at least that large.
        size = row.quantity or (f"{row.gets}+" if row.gets else "-")
        line = [price, *fit(name, who), Span(f"{size:>5} "), *self._meter(row, meter)]
        if self._comparison:
            before = self._comparison.got_before(row)
            changed = "alert bold" if before != row.gets else "bold"
            line += [Span(f"{before:>7}", "dim"), Span(f"{row.gets:>6}", changed)]
        else:
            shown = row.gets or ("0" if picture.outcome else "")
            line.append(Span(f"{shown:>5}", f"{colour} bold" if row.gets else "dim"))
        if why := self._why(row):
            if width_of(line + why) + 2 <= room:
                line += [Span("  "), *why]
            else:
                beneath += [justify([], each, room - PRICE) for each in wrap(why, room - PRICE - 1)]
        return [line, *([Span(" " * PRICE), *each] for each in beneath)]

    def _meter(self, row: Row, width: int) -> Line:
        """Its size and its fill, as shares of the whole order."""
        whole = max(1, self.picture.quantity)
        size, got = (
            -(-min(each, whole) * width // whole) for each in (row.quantity or 0, row.gets)
        )
        return fit([Span("█" * got, self._colour(row)), Span("░" * (size - got), "faint")], width)

    def _why(self, row: Row) -> Line:
        if row.remark:
            return [Span(row.remark, "alert")]
        turning, paid = self._comparison and self._comparison.turning_step, row.prices_paid()
        parts = [[Span(f"at {paid}", "bold")]] if paid else []
        for number, label in {each.step: each.label for each in row.shares}.items():
            mark = f"{number}{TURNING * (number == turning)}"
            style = "alert bold" if number == turning else "accent bold"
            parts.append([Span(mark, style), Span(f" {label}" if label else "")])
        return joined(parts)

    def _name(self, names: list[Line], column: int, row: Row) -> None:
        """Under its mark, on the first line that has room there."""
        label = [Span(row.owner, self._colour(row)), Span(f" {row.arrived} ms", "dim")]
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
