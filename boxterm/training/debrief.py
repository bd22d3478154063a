"""What a spell of free play came to, for the terminal and for the trainee's progress."""

import textwrap
from collections.abc import Iterator
from typing import TypeVar

from click import style

from boxterm.classroom.gradebook import Gradebook
from boxterm.training.progress import Activity, Progress
from boxterm.training.progress_report import chart, heading
from engine.protocol.events import Flagged
from engine.protocol.prices import dollars
from engine.protocol.terms import BUY, Part
from engine.view import Blotter, SeatView
from engine.view.blotter import Tally
from engine.view.scores import score

FILLS_SHOWN = 5
FLAGS_SHOWN = 3
MISSES_SHOWN = 3
CHARTED = 3  # fewer reactions than this make no picture
LABEL = 22
T = TypeVar("T")


def report(view: SeatView, name: str, width: int, charts: bool = True) -> Iterator[str]:
    """Nothing, for someone who only looked."""
    total, blotter = score(view, name), view.blotter(name)
    if not (total.contracts or total.responses or total.late or total.flags):
        return
    yield heading("Debrief")
    yield _row("Contracts traded", f"{total.contracts:,}")
    yield _row("P&L", _money(total.profit), "own account, open positions at their marks")
    if total.improvement or any(not fill.account.is_own for fill in blotter.fills):
        yield _row("Price improvement", _money(total.improvement), "for customers, on the NBBO")
    times = blotter.tally.reactions
    if times:
        note = f"mean {total.reaction_time} ms, best {min(times)} ms"
        yield _row("Auctions answered", f"{total.responses:,}", note)
    if total.late:
        yield _row("Responses too late", f"{total.late:,}")
    yield _row("Flags", style(f"{total.flags:,}", fg="red") if total.flags else "none")
    if fills := [fill for fill in blotter.fills if fill.part is not Part.LEG]:
        yield ""
        yield heading("Fills", f"the last {FILLS_SHOWN}" if len(fills) > FILLS_SHOWN else "")
        for fill in fills[-FILLS_SHOWN:]:
            verb = style("bought", fg="green") if fill.side is BUY else style("sold  ", fg="red")
            what = view.board.instruments[fill.instrument].name
            whose = "" if fill.account.is_own else style(f"  for a {fill.account}", dim=True)
            yield f"  {verb} {fill.quantity:>5,}  {what} @ {dollars(fill.price)}{whose}"
    if charts and len(times) >= CHARTED:
        yield ""
        yield heading("Reactions", "in exchange time")
        yield from chart(times, width)
    if blotter.flags:
        yield ""
        yield heading("Flags", f"the last {FLAGS_SHOWN}" if total.flags > FLAGS_SHOWN else "")
        for flag in blotter.flags[-FLAGS_SHOWN:]:
            yield from _flag(flag, width)


def of_the_class(book: Gradebook, name: str) -> Iterator[str]:
    rows = [_row(work.title.capitalize()[: LABEL - 1], work.state) for work in book.work_of(name)]
    right, made = book.predictions_of(name)
    rows += [_row("Predictions", f"{right} of {made} right")] * bool(made)
    for ended in book.rounds:
        own = (each for each in ended.placings if each.name == name)
        rows += [
            _row(f"Round {ended.number}", f"place {p.place}", f"{p.points:,} points") for p in own
        ]
    missed = [rule for rule, right, tried in book.by_rule(name) if right < tried][:MISSES_SHOWN]
    rows += [_row("To look at again", rule.title, rule.citation.paragraph) for rule in missed]
    yield from ["", heading("In class"), *rows] if rows else []


def record(blotter: Blotter, earlier: Tally, progress: Progress) -> None:
    """What came after `earlier`. A flag is a miss at its paragraph, so the drills bring it back."""
    tally = blotter.tally
    with progress.together():
        for time in _last(tally.reactions, tally.responses - earlier.responses):
            progress.record(Activity.PLAY, "response", True, [], time)
        for flag in _last(blotter.flags, tally.flags - earlier.flags):
            progress.record(Activity.PLAY, flag.kind, False, [flag.reason.rule.id])


def _last(items: list[T], count: int) -> list[T]:
    return items[-count:] if count > 0 else []


def _row(label: str, value: str, note: str = "") -> str:
    aside = style(f"  {note}", dim=True) if note else ""
    return f"  {label:<{LABEL}}{style(value, bold=True)}{aside}"


def _money(cents: int) -> str:
    if not (amount := round(cents / 100)):
        return "$0"
    sign, colour = ("+", "green") if amount > 0 else ("-", "red")
    return style(f"{sign}${abs(amount):,}", fg=colour)


def _flag(flag: Flagged, width: int) -> Iterator[str]:
    yield f"  {style(flag.kind, fg='red', bold=True)}  {flag.reason.rule.paragraph}"
    for text in (flag.reason.text, f"Instead: {flag.allowed}"):
        yield from textwrap.wrap(text, width, initial_indent="    ", subsequent_indent="    ")
