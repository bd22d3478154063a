"""An auction set up again from its public explanation alone, for a seat with no recording."""

from collections.abc import Iterator

from boxterm.variations.moves import Excerpt, Move
from engine.protocol import commands as c
from engine.protocol.events import AuctionStarted
from engine.protocol.explanations import AuctionFacts, Explanation, Interest
from engine.protocol.instruments import Series
from engine.protocol.prices import Level
from engine.protocol.settings import Setting
from engine.protocol.terms import BUY, SELL, Account, Kind, Mechanism, Role
from engine.view import Board

OTHERS = "others"  # who stands at BOX's best prices, where the explanation does not say
AWAY_SIZE = 100


def excerpt(told: Explanation, board: Board) -> Excerpt | None:
    """None where the facts cannot be enough, as for a strategy."""
    facts, series = told.picture, board.instruments[told.instrument]
    if facts is None or facts.contra is None or not isinstance(series, Series):
        return None
    people = board.participants.values()
    setup: list[c.Command] = [c.AddParticipant(each.name, each.role) for each in people]
    setup += [c.AddParticipant(OTHERS, Role.OFP)]
    setup += [c.SetSetting(each, getattr(board.settings, each.field)) for each in Setting]
    moves = [Move(None, command) for command in setup]
    moves.append(Move(None, c.ListSeries(series), series.id))
    moves += [Move(None, command) for command in _best_prices(facts, series.id)]
    arriving = [_move(each, told) for each in facts.interest]
    moves += [move for move in arriving if move.time is None]
    away = (None if p is None else Level(AWAY_SIZE, p) for p in (facts.away_bid, facts.away_offer))
    moves.append(Move(None, c.SetAway(series.id, next(away), next(away))))
    moves.append(Move(told.started, _start(told, facts, facts.contra.owner), told.order))
    moves += [move for move in arriving if move.time is not None]
    ends = told.started + board.settings.period_of(told.mechanism)
    terms = series.id, told.side, told.quantity, facts.price, told.account
    broadcast = AuctionStarted(told.started, told.id, told.mechanism, *terms, ends)
    return Excerpt(broadcast, told.started, ends, moves, {series.id}, [told.order], [], True)


def _best_prices(facts: AuctionFacts, instrument: str) -> Iterator[c.Command]:
    """A Quality Market Maker's quote, and then whatever else made BOX's best bid and offer."""
    far = facts.side.opposite
    if (quoted := facts.national(far)) is not None:
        for owner, size in facts.quality:
            level = Level(size, quoted)
            yield c.Quote(owner, instrument, *((level, None) if far is BUY else (None, level)))
    for side in (BUY, SELL):
        price = facts.box(side)
        if price is not None and (side is facts.side or not side.reaches(price, facts.price)):
            is_customer = facts.customer_at_price and price == facts.price
            account = Account.CUSTOMER if is_customer else Account.BROKER_DEALER
            yield c.PlaceOrder(OTHERS, instrument, side, 1, price, account)


def _move(each: Interest, told: Explanation) -> Move:
    terms, side = (each.quantity, each.price), told.side.opposite
    if each.kind is Kind.RESPONSE:
        response = c.Respond(each.owner, *terms, told.order, account=each.account)
        return Move(each.since, response, each.order)
    order = c.PlaceOrder(each.owner, told.instrument, side, *terms, each.account)
    return Move(each.since if each.since > told.started else None, order, each.order)


def _start(told: Explanation, facts: AuctionFacts, contra: str) -> c.Command:
    terms = told.owner, told.instrument, told.side, told.quantity, facts.price
    if told.mechanism is Mechanism.FACILITATION:
        return c.Facilitate(*terms, contra, told.account)
    if told.mechanism is Mechanism.SOLICITATION:
        return c.Solicit(*terms, contra, facts.surrender, told.account)
    primary = c.Primary(facts.auto_match, facts.match_limit, facts.surrender)
    return c.StartPip(*terms, primary, told.account)
