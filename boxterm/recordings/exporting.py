"""A whole recording as text. It says what was recorded: no rule is run."""

import csv
import io
from collections import defaultdict
from collections.abc import Callable, Iterator

from msgspec import json
from msgspec.structs import replace

from boxterm.classroom.results import Results
from boxterm.files.spreadsheet import cell
from boxterm.language.errors import LanguageError
from boxterm.language.parser import parse
from boxterm.language.printer import command_line, outcome_lines, wait_lines
from boxterm.language.scope import EXPORT_HEADING, LiveScope
from boxterm.variations.moves import amends_nothing, renamed
from engine.protocol import commands as c
from engine.protocol import events
from engine.protocol.journal import Entry
from engine.protocol.prices import dollars, two_sided
from engine.protocol.terms import BUY, SELL, Kind, Part, Status
from engine.protocol.times import clock_text
from engine.recording import Recording
from engine.view import SeatView

STOCK = "stock"  # the mechanism of a trade in shares
_PARTY = ("", "_order", "_account")
COLUMNS = (
    *("trade", "time", "milliseconds", "symbol", "instrument", "quantity", "price"),
    *("mechanism", "auction", "venue"),
    *(f"{party}{detail}" for party in ("buyer", "seller") for detail in _PARTY),
)


def box(recording: Recording) -> Iterator[str]:
    """Every command at its time, with what became of each order as it ended."""
    transcript = _Transcript()
    yield EXPORT_HEADING
    for entry in recording.entries():
        yield from transcript.lines(entry)
    yield from transcript.closing_lines()


def trades(recording: Recording) -> Iterator[str]:
    yield _row(COLUMNS)
    names = {}
    for entry in recording.entries():
        fills = defaultdict(list)
        for event in entry.events:
            if isinstance(event, events.Listed):
                names[event.id] = event.instrument.name
            elif isinstance(event, events.Filled) and event.part is not Part.NET:
                fills[event.trade].append(event)
        for event in entry.events:
            if isinstance(event, events.Traded):
                yield _row(_trade(event, names[event.instrument], fills[event.id]))
            elif isinstance(event, events.SharesTraded):
                yield _row(_shares(event))


def jsonl(recording: Recording) -> Iterator[str]:
    for entry in recording.entries():
        for event in entry.events:
            yield json.encode(event).decode()


FORMATS: dict[str, Callable[[Recording], Iterator[str]]] = {
    "box": box,
    "csv": trades,
    "jsonl": jsonl,
    "results": lambda recording: Results.of(recording).csv_lines(),
}


def _trade(trade: events.Traded, name: str, fills: list[events.Filled]) -> tuple[object, ...]:
    auction = next((fill.auction for fill in fills if fill.auction), "")
    row: list[object] = [trade.id, clock_text(trade.time, 3), trade.time, cell(trade.instrument)]
    row += [cell(name), trade.quantity, dollars(trade.price), trade.mechanism, auction]
    row.append(cell(trade.venue or ""))
    for side in (BUY, SELL):
        fill = next((each for each in fills if each.side is side), None)
        row += [cell(fill.owner), fill.order, fill.account] if fill else [""] * len(_PARTY)
    return tuple(row)


def _shares(trade: events.SharesTraded) -> tuple[object, ...]:
    row: list[object] = ["", clock_text(trade.time, 3), trade.time, trade.root]
    row += [f"{trade.root} shares", trade.quantity, dollars(trade.price), STOCK, "", ""]
    for side in (BUY, SELL):
        row += [cell(trade.owner) if trade.side is side else "", "", ""]
    return tuple(row)


def _row(values: tuple[object, ...]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="").writerow(values)
    return text.getvalue()


class _Transcript:
    def __init__(self) -> None:
        self.view, self.now = SeatView(keeps_everything=True), 0
        self.scope = LiveScope(self.view)

    def lines(self, entry: Entry) -> Iterator[str]:
        yield from wait_lines(entry.time - self.now)
        self.now = entry.time
        if entry.command:
            yield from self._command(entry.command, entry.events)
        ended: dict[str, str] = {}
        for event in entry.events:
            self.view.apply(event)
            if isinstance(event, events.Filled | events.OrderChanged):
                ended[event.order] = event.owner
            elif isinstance(event, events.Listed):
                self.scope.selected = event.id
            elif isinstance(event, events.Flagged):
                yield f"expect flag {event.owner} {event.kind}"
        for id, owner in ended.items():
            record = self.view.blotter(owner).finished.get(id)
            if record and record.terms.kind is not Kind.QUOTE:
                yield from outcome_lines(id, record, record.status is not Status.FILLED)

    def closing_lines(self) -> Iterator[str]:
        yield "# The market at the end."
        for id, book in self.view.board.books.items():
            best = two_sided(book.best(BUY), book.best(SELL))
            yield f"expect bbo {best} in {self.scope.spoken(id)}"
        if not any(blotter.flags for blotter in self.view.blotters.values()):
            yield "expect no flags"

    def _command(self, command: c.Command, happened: list[events.Event]) -> Iterator[str]:
        if isinstance(command, c.Respond | c.Pull) and command.auction:
            command = replace(command, instrument=None)
        line = command_line(renamed(command, self.scope.spoken))
        rejected = any(isinstance(event, events.Rejected) for event in happened)
        doubtful = (
            rejected or amends_nothing(command) or not happened or isinstance(command, c.Note)
        )
        if doubtful and not self._says(line, command):
            # A program can send what nobody could type, such as an id that nothing has.
            yield f"# No effect: {ascii(line)[1:-1][:200]}"
            return
        yield line
        if rejected:
            yield "expect rejected"

    def _says(self, line: str, command: c.Command) -> bool:
        try:
            statement = parse(line, self.scope)
        except LanguageError:
            return False
        return statement is not None and statement.action == command
