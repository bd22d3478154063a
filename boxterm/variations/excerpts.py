"""Cuts one auction out of a recording: the market before it, and the commands until it ended."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise

from msgspec.structs import replace

from boxterm.language.errors import LanguageError
from boxterm.language.parser import parse
from boxterm.language.printer import command_line
from boxterm.picture.building import late_id
from boxterm.variations.moves import LATEST_RESPONSE, Excerpt, Move, amends_nothing
from engine.core import Core
from engine.market import setup_commands
from engine.market.book.state import State
from engine.protocol import commands as c
from engine.protocol.events import AuctionStarted, OrderAccepted, Rejected
from engine.protocol.journal import Entry
from engine.protocol.terms import Kind
from engine.recording import Recording, checkpoints
from engine.recording.reader import PastAuction

LEAD_INS = (0, 5_000, 120_000)  # milliseconds; a flag can rest on what came well before


def lead_ins(time: int) -> list[int]:
    """Ever more of what came before that time, and at last all of it."""
    return [*(each for each in LEAD_INS if each <= time), time + 1]


def whole(commands: Iterable[tuple[int, c.Command]], auction: str, now: int) -> Excerpt | None:
    """All that an exchange has ever been given. None if that leads to no such auction."""
    core, found, names = Core(), None, Counter[str]()
    moves: list[Move] = []
    for time, command in commands:
        for event in core.market.advance(time):
            found = event if isinstance(event, AuctionStarted) and event.id == auction else found
        moves += filter(None, [_replay(core, Entry(time, command, []), names)])
        if live := core.market.state.auctions.get(auction):
            found = found or _broadcast(core, live.id)
    return Excerpt(found, 0, now, moves, set(), [], []) if found else None


def cut(recording: Recording, auction: PastAuction, lead_in: int) -> Excerpt:
    """Its whole class, from at least `lead_in` milliseconds before it began."""
    assert auction.last is not None
    [opening] = recording.entries(auction.first, auction.first + 1)
    broadcast = next(
        e for e in opening.events if isinstance(e, AuctionStarted) and e.id == auction.id
    )
    later = recording.entries(auction.last, recording.position_at(broadcast.ends + LATEST_RESPONSE))
    last = max(
        number
        for number, entry in enumerate(later, auction.last)
        if number == auction.last
        or entry.time < broadcast.ends  # it ended early, and varied it might not
        or any(isinstance(e, Rejected) and e.auction == auction.id for e in entry.events)
    )
    excerpt, state = _cut(recording, auction.first, last, broadcast.instrument, lead_in)
    order = _order_of(state, auction.id)
    accepted = (e for batch in excerpt.happened for e in batch if isinstance(e, OrderAccepted))
    answers = [
        each.order
        for each in accepted
        if each.auction == auction.id and each.kind in (Kind.CONTRA, Kind.RESPONSE)
    ]
    moves = [m for m in excerpt.moves if not m.refused or _is_answer(m, order, broadcast)]
    return replace(excerpt, broadcast=broadcast, moves=moves, orders=[order, *answers])


def cut_rejection(recording: Recording, number: int, instrument: str, lead_in: int) -> Excerpt:
    """Up to that entry, whose command was rejected."""
    excerpt, _ = _cut(recording, number, number, instrument, lead_in)
    moves = [move for move in excerpt.moves[:-1] if not move.refused]
    return replace(excerpt, moves=moves + excerpt.moves[-1:])


def _cut(
    recording: Recording, first: int, last: int, instrument: str, lead_in: int
) -> tuple[Excerpt, State]:
    [opening] = recording.entries(first, first + 1)
    position = recording.position_at(opening.time - lead_in) if lead_in else first
    position, core = _quiet_moment(recording, position, instrument)
    state, near = core.market.state, _near(core.market.state, instrument)
    entries = list(recording.entries(position, last + 1))
    setups = {root: list(_setup(core, root, entries)) for root in state.classes}
    moves, names = list(_people(core)), Counter[str]()
    later = [move for entry in entries if (move := _replay(core, entry, names))]
    listing = state.listings.get(instrument)
    roots = [listing.option_class.root] if listing else list(state.classes)
    in_class = {id for id, each in state.listings.items() if each.option_class.root in roots}
    moves += [move for root in roots for move in setups.get(root, [])]
    moves += [m for m in later if m.instrument in in_class or not m.instrument or m.refused]
    near |= _near(state, instrument)
    happened = [entry.events for entry in entries if not amends_nothing(entry.command)]
    return Excerpt(None, entries[0].time, entries[-1].time, moves, near, [], happened), state


def _broadcast(core: Core, id: str) -> AuctionStarted:
    auction = core.market.state.auctions[id]
    order = auction.order
    terms = order.listing.id, order.side, auction.quantity, auction.price, order.account
    return AuctionStarted(auction.started, id, auction.mechanism, *terms, auction.ends)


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
    steps = list(setup_commands.books(found))
    for (order, command), (following, _) in pairwise([*steps, (None, c.Restart())]):
        if order and following and _are_one_quote(order.id, following.id):
            continue  # the next line gives both sides
        subject = order.id.partition(".")[0] if order else None
        yield Move(None, command, subject, getattr(command, "instrument", None))
    for command in setup_commands.conditions(state, found[0]):
        yield Move(None, command)
    worked = {getattr(entry.command, "ticket", None) for entry in entries}
    for id, held in state.tickets.items():
        if id in worked:
            ticket = c.HoldTicket(held.owner, held.instrument, held.side, held.quantity, held.price)
            yield Move(None, ticket, id, held.instrument)


def _are_one_quote(id: str, other: str) -> bool:
    return id.partition(".")[0] == other.partition(".")[0]


def _replay(core: Core, entry: Entry, names: Counter[str]) -> Move | None:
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
    if amends_nothing(command) or isinstance(
        command, c.Note | c.SetStock | c.SetDate | c.TradeShares
    ):
        return None
    if isinstance(command, c.TradingCommand) and command.by not in state.participants:
        return None  # it had no effect, and a scenario cannot name a stranger
    if isinstance(command, c.Respond | c.Pull) and command.auction:
        command = replace(command, auction=_order_of(state, command.auction), instrument=None)
    elif isinstance(command, c.Release | c.PipDirected):
        command = replace(command, order=_order_of(state, command.order))
    elif isinstance(command, c.ListSeries | c.ListStrategy):
        instrument = outcome.subject
    elif isinstance(command, c.SetPhase | c.SetLuld) and instrument:
        # They bear on the whole class, whichever of its series they name.
        instrument = None
    if outcome.rejection is None:
        return Move(entry.time, command, outcome.subject, instrument)
    name = late_id(getattr(command, "by", ""), entry.time)
    names[name] += 1
    name += "'" * (names[name] - 1)
    return Move(entry.time, command, name, instrument, outcome.rejection.rule.id, entry.command)


def _is_answer(move: Move, order: str, broadcast: AuctionStarted) -> bool:
    """To that order, and such as could be typed: a program can send a size of -1."""
    command = move.command
    if not isinstance(command, c.Respond) or (move.time or 0) < broadcast.time:
        return False
    try:
        parse(command_line(command))
    except LanguageError:
        return False
    return command.auction == order if command.auction else move.instrument == broadcast.instrument


def _order_of(state: State, id: str) -> str:
    if auction := state.auctions.get(id):
        return auction.order.id
    if not id or id in state.orders:
        return id
    return next((each.order for each in reversed(state.ended) if each.id == id), id)
