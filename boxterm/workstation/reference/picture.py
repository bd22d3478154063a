"""The enlarged Why: the picture of an auction, to watch, to step through and to vary."""

from boxterm.picture import building
from boxterm.picture.model import Comparison, Picture, Row
from boxterm.rulebook import MARKS
from boxterm.session import varying
from boxterm.session.answers import Unavailable
from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.picture_lines import CURSOR, PictureLines
from boxterm.workstation.drawing.spans import Line, Span, joined, key_hint, wrap
from boxterm.workstation.reference.why import WhyPage
from boxterm.workstation.state import vary_keys
from boxterm.workstation.state.desk import Desk
from engine.protocol.events import AuctionStarted
from engine.protocol.explanations import Basis, Explanation
from engine.protocol.terms import Mechanism

_LEGEND = MARKS | {Basis.TEXT: "BOX's filing says so"}
_FOOT = {
    "next-step": "steps",
    "vary-account": "account",
    "vary-sooner": "sooner",
    "vary-respond": "respond",
    "vary-surrender": "surrender",
    "vary-match": "auto-match",
    "report": "page",
    "save": "test",
}


def open_explanation(desk: Desk, explanation: Explanation) -> None:
    desk.explanation = explanation
    if not isinstance(desk.panels.focused, PicturePage):
        desk.panels.sheet = PicturePage(desk)


def _applies(action: str, mechanism: Mechanism) -> bool:
    traits = mechanism.traits
    if action == "vary-surrender":
        return traits.has_primary or mechanism is Mechanism.SOLICITATION
    if action == "vary-match":
        return traits.has_primary
    return traits.broadcast or action == "next-step"


class PicturePage(WhyPage):
    """It shows a running auction that the user has a part in, or was watching as it opened."""

    is_a_picture = True

    def __init__(self, desk: Desk, watching: AuctionStarted | None = None) -> None:
        super().__init__(desk)
        self.picked: str | None = None  # a row's order, or the auction's own
        self.step: int | None = None  # None shows them all
        self._watching = watching
        self._of: Explanation | None = None
        self._made: tuple[object, Picture | None, Comparison | None] = None, None, None
        self._follow_cursor = False

    @property
    def live(self) -> AuctionStarted | None:
        desk, running = self.desk, self.desk.responder.shown
        if self._watching and self._watching.id not in desk.board.auctions:
            ended = (e.explanation for e in reversed(desk.view.explained))
            desk.explanation = next(
                (e for e in ended if e.id == self._watching.id), desk.explanation
            )
            self._watching = None
        if running and running.id in desk.board.auctions and not self._watching:
            is_theirs = desk.responder.initiated(running) or desk.blotter.responses_to(running.id)
            if is_theirs or desk.explanation is None or not desk.board.stocks:  # so no crowd
                self._watching = running
        return self._watching

    @property
    def is_still(self) -> bool:
        return self.live is None and self.desk.explanation is not None

    def title(self) -> Line:
        if live := self.live:
            return [Span(f" {live.mechanism.upper()} {live.id} ", "ink on-alert bold")]
        varied = self.desk.session.variations.of(self.desk.explanation)
        return [*super().title(), Span("  what if" if varied else "", "alert bold")]

    def note(self) -> Line:
        picture, comparison = self._picture()
        if picture and self.step is not None and not picture.running:
            return [Span(f"step {self.step} of {len(picture.steps)}", "accent")]
        if (live := self.live) and live.mechanism.traits.sealed:
            if self.desk.session.revealed:
                return [Span("hidden responses, for your eyes only", "dim")]
            return [Span("others' responses are hidden", "dim")]
        return [] if self.live or comparison else super().note()

    def foot(self) -> Line:
        picture, _ = self._picture()
        if not (picture and self.is_still):
            return []
        offered = (name for name in _FOOT if _applies(name, picture.mechanism))
        hints = [self.hint(name, _FOOT[name]) for name in offered]
        return joined(hints, width=self.width - 8)

    def keys(self) -> list[Line]:
        """For the footer."""
        arrows = key_hint("←→", "price" if self.picked else "other auctions")
        if not self._can_vary:
            return [] if self.desk.panels.stage is self else [arrows, self.hint("close", "close")]
        size = key_hint("/".join(map(self.desk.keymap.key, ("vary-less", "vary-more"))), "size")
        varying = [size, self.hint("vary-without", "leave out"), self.hint("vary-undo", "undo")]
        first = [key_hint("↑↓", "pick a row"), arrows]
        if self.desk.panels.stage is self and not self.picked:  # the guide has the other keys
            return [key_hint("↑↓", "pick a row, and ask what if")]
        return [*first, *varying] if self.picked else [*first, self.hint("close", "close"), size]

    def move(self, rows: int, columns: int = 0) -> None:
        picture, _ = self._picture()
        if columns and self.picked:
            self.vary(vary_keys.price(columns))
        elif abs(rows) == 1 and picture and self.is_still and self._can_vary:
            orders = [picture.order, *(r.order for r in picture.ladder() if isinstance(r, Row))]
            at = orders.index(self.picked) + rows if self.picked in orders else 0
            self._follow_cursor = at < len(orders)
            self.picked = orders[max(0, min(at, len(orders) - 1))]
            self.top += not self._follow_cursor
        else:
            super().move(rows, columns)

    def wheel(self, rows: int) -> None:
        self.top = max(0, self.top + rows)

    def start_stepping(self, told: Explanation) -> None:
        self._of, self.step = told, 0

    def turn_step(self, by: int) -> None:
        """From the result, a step forward starts again at the beginning."""
        if (picture := self._picture()[0]) and not picture.running:
            last = len(picture.steps)
            step = (last if self.step is None else self.step) + by
            self.step = 0 if step > last else None if step == last else max(0, step)
            self.top = 0

    def vary(self, change: vary_keys.Change) -> None:
        told, (picture, _) = self.desk.explanation, self._picture()
        if not (told and picture and self.is_still and self._can_vary):
            raise Unavailable("Only an auction that has ended can be varied.")
        self.picked, self.step = self.picked or told.order, None
        row = picture.row(self.picked)
        order = told.order if row and row.is_contra else self.picked
        session = self.desk.session
        session.requests.start(varying.vary(session, told, lambda now: change(now, order)))

    def lines(self, width: int) -> list[Line]:
        picture, comparison = self._picture()
        if picture is None:
            return super().lines(width)
        shown = picture if self.step is None else picture.up_to(self.step)
        drawn = PictureLines(shown, width, self.desk.name, comparison)
        click = self._pick if self.is_still else None
        head = drawn.pickable(
            wrap(drawn.terms(), width - CURSOR), picture.order, self.picked, click
        )
        parts = [head + self._changes(comparison, width), drawn.second()]
        parts += [drawn.ladder(self.picked, click, picture), drawn.bars()]
        words = drawn.outcome() + drawn.steps()
        used = sum(map(len, parts))
        only = self.step if self.step is not None else comparison and comparison.turning_step
        if only and used + len(words) > self.rows:
            words = drawn.steps(only) + drawn.outcome()
            changes = comparison.changes if comparison else []
            if used + len(words) > self.rows and not any(" after " in each for each in changes):
                used -= len(parts.pop(1))
        elif self.step is None and not comparison and self.is_still:
            words += self._closing_lines(width, self.rows - used - len(words))
        gap: list[Line] = [[]] * (used + len(words) + len(parts) <= self.rows or self.rows > 22)
        lines = [line for part in parts if part for line in (*part, *gap)] + words
        self._scroll_to_the_cursor(lines)
        return lines

    @property
    def _can_vary(self) -> bool:
        told = self.desk.explanation
        return told is not None and told.mechanism.traits.broadcast

    def _pick(self, order: str) -> None:
        self.picked = order

    def _picture(self) -> tuple[Picture | None, Comparison | None]:
        desk, live = self.desk, self.live
        if live:
            self.picked = None
            return building.of_running(live, desk.view, desk.connection.now), None
        if (told := desk.explanation) is None:
            return None, None
        if self._of is None or self._of.id != told.id:
            self._of, self.picked, self.step, self.top = told, None, None, 0
        variation = desk.session.variations.of(told)
        late = sum(each.tally.late for each in desk.view.blotters.values())
        if self._made[0] != (source := (told, variation, late, desk.session.revealed)):
            comparison = variation.comparison(desk.session.scope) if variation else None
            picture = comparison.after if comparison else building.of_ended(told, desk.view)
            self._made = source, picture, comparison
        return self._made[1:]

    def _changes(self, comparison: Comparison | None, width: int) -> list[Line]:
        if comparison is None or self.rows < 20:
            return []
        changes = ([Span(line, "accent")] for line in comparison.changes)
        return wrap([Span("  "), *joined(changes, "; ")], width, 2)

    def _closing_lines(self, width: int, room: int) -> list[Line]:
        assert self.desk.explanation
        remarks = [
            line for each in self.remarks(self.desk.explanation) for line in wrap(each, width)
        ]
        marks = ([formatting.basis(b), Span(f": {text}.", "dim")] for b, text in _LEGEND.items())
        legend = [line for each in marks for line in wrap(each, width, 2)]
        is_tight = 0 <= room < len(remarks) + len(legend) + 6
        return [*remarks, *([] if is_tight else [[], *legend])]

    def _scroll_to_the_cursor(self, lines: list[Line]) -> None:
        marked = (n for n, line in enumerate(lines) if line and line[0].text == "▸ ")
        if self._follow_cursor and (at := next(marked, None)) is not None:
            self.top = max(min(self.top, at), at - self.rows + 1)
        elif self.step:
            self.top = len(lines)
        self._follow_cursor = False
