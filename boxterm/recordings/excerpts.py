"""Cuts one auction out of a recording: the market before it, and the commands until it ended."""

from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import replace

from boxterm.language.errors import LanguageError
from boxterm.language.parser import parse
from boxterm.language.printer import command_line
from engine.core import Core
from engine.market import setup_commands
from engine.market.book.state import State
from engine.protocol import commands as c
from engine.protocol.events import AuctionStarted, Event, OrderAccepted
from engine.protocol.journal import Entry
from engine.protocol.terms import Kind
from engine.recording import Recording, checkpoints
from engine.recording.reader import PastAuction


class Move(Struct, frozen=True):
    """A command, with the recording's ids. An auction goes by the id of its order."""

    time: int | None  # None for what sets the market up, which is there from the start
    command: c.Command
    subject: str | None = None  # what it made
    instrument: str | None = None  # None if it may bear on any
    refused: str | None = None  # the rule, for a response to this auction that was rejected


class Excerpt(Struct):
    broadcast: AuctionStarted
    start: int
    end: int
    moves: list[Move]
    near: set[str]  # the instrument, and those that reach it through Complex Orders
    orders: list[str]  # the auction's own: its order first, then the contra order and responses
    happened: list[list[Event]]  # as recorded, entry by entry

    def nearby_moves(self) -> list[Move]:
        return [move for move in self.moves if move.instrument in self.near or not move.instrument]


def cut(recording: Recording, auction: PastAuction, lead_in: int) -> Excerpt:
    """Its whole class, from at least `lead_in` milliseconds before it began."""
    assert auction.last is not None
    [opening] = recording.entries(auction.first, auction.first + 1)
    broadcast = next(
        e for e in opening.events if isinstance(e, AuctionStarted) and e.id == auction.id
    )
    position = recording.position_at(auction.time - lead_in) if lead_in else auction.first
    position, core = _quiet_moment(recording, position, broadcast.instrument)
    state, near = core.market.state, _near(core.market.state, broadcast.instrument)
    entries = list(recording.entries(position, auction.last + 1))
    setups = {root: list(_setup(core, root, entries)) for root in state.classes}
    moves = list(_people(core))
    later = [
        move
        for number, entry in enumerate(entries, position)
        if (move := _replay(core, entry, broadcast if number > auction.first else None))
    ]
    option_class = state.listing(broadcast.instrument).option_class
    in_class = {id for id, each in state.listings.items() if each.option_class is option_class}
    moves += setups.get(option_class.root, [])
    moves += [move for move in later if move.instrument in in_class or not move.instrument]
    order = _order_of(state, auction.id)
    moves = [move for move in moves if not move.refused or _is_answer(move.command, order)]
    accepted = (e for entry in entries for e in entry.events if isinstance(e, OrderAccepted))
    answers = [
        each.order
        for each in accepted
        if each.auction == auction.id and each.kind in (Kind.CONTRA, Kind.RESPONSE)
    ]
    return Excerpt(
        broadcast,
        entries[0].time,
        entries[-1].time,
        moves,
        near | _near(state, broadcast.instrument),
        [order, *answers],
        [entry.events for entry in entries],
    )


def _quiet_moment(recording: Recording, position: int, instrument: str) -> tuple[int, Core]:
    """No setup starts inside a window, so this goes back to before any that is near."""
    while True:
        core = checkpoints.restore(recording, position)
        state = core.market.state
        near = _near(state, instrument)
        running = [
            each.started for each in state.auctions.values() if each.order.listing.id in near
        ]
        if not running:
            return position, core
        position = recording.position_at(min(running) - 1)


def _near(state: State, instrument: str) -> set[str]:
    listing = state.listings.get(instrument)
    return {each.id for each in setup_commands.relevant(listing)} if listing else set()


def _people(core: Core) -> Iterator[Move]:
    people = core.market.state.participants.values()
    for each in people:
        yield Move(None, c.AddParticipant(each.name, each.role, each.affiliate_of))
    for each in people:
        if core.view.blotter(each.name).notified:
            yield Move(None, c.Notify(each.name))


def _setup(core: Core, root: str, entries: list[Entry]) -> Iterator[Move]:
    state = core.market.state
    found = [each for each in state.listings.values() if each.option_class.root == root]
    found.sort(key=lambda each: each.is_strategy)
    for id, command in setup_commands.listings(found):
        yield Move(None, command, id, id)
    for order, command in setup_commands.books(found):
        subject = order.id.partition(".")[0] if order else None
        yield Move(None, command, subject, getattr(command, "instrument", None))
    for command in setup_commands.conditions(state, found[0]):
        yield Move(None, command)
    worked = {getattr(entry.command, "ticket", None) for entry in entries}
    for id, held in state.tickets.items():
        if id in worked:
            ticket = c.HoldTicket(held.owner, held.instrument, held.side, held.quantity, held.price)
            yield Move(None, ticket, id, held.instrument)


def _replay(core: Core, entry: Entry, running: AuctionStarted | None) -> Move | None:
    """Runs the entry again, because a recording does not say which id a command was given."""
    state, command = core.market.state, entry.command
    core.market.advance(entry.time)
    if command is None:
        return None
    instrument = getattr(command, "instrument", None)
    named = getattr(command, "auction", None) or getattr(command, "order", "")
    if order := state.orders.get(_order_of(state, named)):
        instrument = order.listing.id
    outcome = core.market.apply(entry.time, command)
    answers = isinstance(command, c.Respond) and running and instrument == running.instrument
    if isinstance(command, c.Note | c.SetStock) or (outcome.rejection and not answers):
        return None
    if isinstance(command, c.Respond | c.Pull) and command.auction:
        command = replace(command, auction=_order_of(state, command.auction), instrument=None)
    elif isinstance(command, c.Release | c.PipDirected):
        command = replace(command, order=_order_of(state, command.order))
    elif isinstance(command, c.ListSeries | c.ListStrategy):
        instrument = outcome.subject
    elif isinstance(command, c.SetPhase | c.SetLuld) and instrument:
        # They bear on the whole class, whichever of its series they name.
        instrument = None
    refused = outcome.rejection.rule.id if outcome.rejection else None
    return Move(entry.time, command, outcome.subject, instrument, refused)


def _is_answer(command: c.Command, order: str) -> bool:
    """To that order, and such as could be typed: a program can send a size of -1."""
    try:
        parse(command_line(command))
    except LanguageError:
        return False
    return getattr(command, "auction", None) in (None, order)


def _order_of(state: State, id: str) -> str:
    if auction := state.auctions.get(id):
        return auction.order.id
    if not id or id in state.orders:
        return id
    return next((each.order for each in reversed(state.ended) if each.id == id), id)
