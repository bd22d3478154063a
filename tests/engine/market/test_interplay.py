"""Every mechanism at once, in the same two series, judged from the events alone."""

from collections import Counter
from functools import cache
from itertools import combinations

import pytest

from engine.market import Market
from engine.protocol import commands as c
from engine.protocol import events as e
from engine.protocol.terms import Kind, Mechanism, Part, Phase, Status, TimeInForce
from tests.engine.market.invariants import perform
from tests.support import random_strategies
from tests.support.trading import MAKERS, OFPS, only

SEEDS, STEPS = range(24), 900
WAYS = ("auction", "exposure", "strategy", "ticket", "directed", "phase")
ON_THE_BOOK = (Status.RESTING, Status.EXPOSED)
# The paragraphs that let an order trade at a worse price than some interest on BOX.
EXCUSES = {
    "filter-answer",  # the exposed order would trade through another exchange
    "pip-trades-at-once",  # 7150(j) fixes the price
    "pip-legging-locks",
}
LEG_EXCUSES = {"implied", "complex-legs", "complex-between", "legging"}  # 7240(d)(4)
OWN_PARAGRAPHS = {
    Mechanism.FACILITATION: ("Sec. 31(a)",),
    Mechanism.SOLICITATION: ("Sec. 31(b)",),
    Mechanism.PIP: ("7150",),
    Mechanism.COPIP: ("7245",),
    Mechanism.UPIP: ("Sec. 29",),
    Mechanism.EXPOSURE: (),
}


class EverythingAtOnce(random_strategies.RandomStrategies):
    weights = random_strategies.RandomStrategies.weights | {
        "ticket": 4, "work_ticket": 12, "facilitate": 4, "solicit": 3, "cross": 2, "phase": 1.2,
        "answer_directed": 6, "setup": 0, "disconnect": 0.1,
    }  # fmt: skip

    def __init__(self, seed, market):
        super().__init__(seed, market)
        self.legs, self.away_is_usual = self.legs[:2], True

    def phase(self, instrument):
        return c.SetPhase(self.pick((Phase.HALT, Phase.PRE_OPEN, Phase.CLOSE)))

    def work_ticket(self, instrument):
        if not (ticket := self.pick(list(self.state.tickets.values())[-4:])):
            return self.ticket(instrument)
        price = self.price(ticket.instrument)
        terms = ticket.owner, ticket.instrument, ticket.side
        small, block = (*terms, self.size(), price), (*terms, self.size(50), price)
        lasts, id = self.pick((TimeInForce.DAY, TimeInForce.GTC)), ticket.id
        return self.pick((
            c.PlaceOrder(*small, time_in_force=lasts, ticket=id),
            c.PlaceOrder(*small, time_in_force=lasts, directed_to=self.who(MAKERS), ticket=id),
            c.PlaceOrder(*terms, self.size(), None, ticket=id),
            c.StartPip(*small, ticket=id),
            c.Facilitate(*block, ticket=id),
            c.Solicit(*terms, 500, price, self.who(OFPS), ticket=id),
            c.Cross(*terms[:2], self.size(), price, ticket=id),
        ))  # fmt: skip


@cache
def session(seed):
    """Each action with its events and its rejection."""
    market = Market()
    commands = EverythingAtOnce(seed, market)
    done = [(each, *perform(market, each)) for each in random_strategies.SCENE]
    for _ in range(STEPS):
        action = commands.next()
        if isinstance(action, int):  # one deadline at a time, so that a batch has one cause
            action = min(action, (market.next_deadline() or 10**9) - market.now)
        done.append((action, *perform(market, action)))
    return done


class Orders:
    """Every order's terms, and where the open ones stand."""

    def __init__(self):
        self.terms, self.status, self.price = {}, {}, {}
        self.directed, self.books, self.mechanisms, self.auction = set(), {}, {}, {}

    def apply(self, event):
        match event:
            case e.OrderAccepted() | e.OrderChanged():
                if isinstance(event, e.OrderAccepted):
                    self.terms[event.order] = event
                if event.status is not Status.EXPOSED:
                    self.price[event.order] = event.price
                self.status[event.order], self.auction[event.order] = event.status, event.auction
            case e.Filled(open=0):
                self.status[event.order] = Status.FILLED
            case e.AuctionStarted():
                self.mechanisms[event.id] = event.mechanism
                for id, auction in self.auction.items():
                    if auction == event.id and self.status[id] is Status.EXPOSED:
                        self.price[id] = event.price
            case e.OrderDirected():
                self.directed.add(event.order)
            case e.BookChanged():
                self.books[event.instrument] = event

    def on_the_book(self):
        """Orders by id, and Legging Orders by their place in the feed."""
        found = {
            (id, self.terms[id].instrument, self.terms[id].side, self.price[id], status)
            for id, status in self.status.items()
            if status in ON_THE_BOOK and self.price[id] is not None
        }
        return found | {
            (level.derived, id, side, level.price, "legging")
            for id, book in self.books.items()
            for side in e.Side
            for level in book.depth(side)
            if level.derived and not book.net_bid
        }

    def ways(self, id):
        found = {
            "auction": self.status[id] is Status.IN_AUCTION,
            "exposure": self.status[id] is Status.EXPOSED,
            "strategy": self.terms[id].instrument.startswith("s"),
            "ticket": self.terms[id].ticket is not None,
            "directed": id in self.directed,
        }
        return {way for way, applies in found.items() if applies}


@pytest.mark.parametrize("seed", SEEDS)
def test_nobody_trades_beyond_a_ticket(seed):
    tickets, worked_by, traded = {}, {}, Counter()
    for event in (event for _, events, _ in session(seed) for event in events):
        if isinstance(event, e.TicketHeld):
            tickets[event.id] = event
        elif isinstance(event, e.OrderAccepted) and event.ticket:
            if event.side is tickets[event.ticket].side:
                worked_by[event.order] = tickets[event.ticket]
        elif (
            isinstance(event, e.Filled) and event.part is not Part.LEG and event.order in worked_by
        ):
            ticket = worked_by[event.order]
            traded[ticket.id] += event.quantity
            assert traded[ticket.id] <= ticket.quantity, event
            if ticket.price is not None:
                assert ticket.side.sign * (ticket.price - event.price) >= 0, event
    assert traded


def passed_over(seed):
    """Each fill of an incoming or agency order, with better interest that was left as it stood."""
    orders = Orders()
    for _, events, _ in session(seed):
        before = orders.on_the_book()
        for event in events:
            orders.apply(event)
        untouched, fills = before & orders.on_the_book(), only(e.Filled, events)
        legged = {(fill.instrument, fill.side) for fill in fills if fill.part is Part.LEG}
        trades = {trade.id: trade for trade in only(e.Traded, events)}
        for fill in fills:
            trade = trades.pop(fill.trade, None)  # the first fill of a trade is its taker's
            if trade is None or trade.mechanism is Mechanism.OPENING:
                continue
            for id, instrument, side, price, status in untouched:
                if (instrument, side) != (fill.instrument, fill.side.opposite):
                    continue
                # The feed cannot tell a Legging Order that was replaced or withdrawn.
                if status == "legging" and (fill.part is Part.LEG or (instrument, side) in legged):
                    continue
                if fill.side.sign * (fill.price - price) > 0:
                    yield fill, (id, price, status)


@pytest.mark.parametrize("seed", SEEDS)
def test_no_order_trades_through_interest_on_box_unless_a_paragraph_allows_it(seed):
    told = [x.explanation for _, events, _ in session(seed) for x in only(e.Explained, events)]
    unfinished = Orders()
    for event in (event for _, events, _ in session(seed) for event in events):
        unfinished.apply(event)
    for fill, interest in passed_over(seed):
        if unfinished.status[fill.order] in (Status.EXPOSED, Status.IN_AUCTION):
            continue  # it has not been explained yet
        own = [each.allocation for each in told if each.order == fill.order]
        cited = {step.rule.id for each in own for step in each.steps}
        cited |= {x.reason.rule.id for each in own for x in each.left_out}
        if fill.part is Part.LEG:
            assert interest[2] is Status.EXPOSED, (fill, interest)
            is_copip = (fill.auction or "").startswith("a")
            assert is_copip or not own or cited & LEG_EXCUSES, (fill, interest)
        else:
            assert cited & EXCUSES, (fill, interest)


def test_each_pair_of_ways_really_met():
    """In one trade, or in one order that a change of phase ended or moved."""
    met = Counter()
    for seed in SEEDS:
        orders = Orders()
        for action, events, _ in session(seed):
            phase, trades = {"phase"} if isinstance(action, c.SetPhase) else set(), {}
            for event in events:
                if isinstance(event, e.Filled):
                    trades.setdefault(event.trade, set(phase)).update(orders.ways(event.order))
                elif isinstance(event, e.OrderChanged) and phase:
                    met.update(("phase", way) for way in orders.ways(event.order))
                orders.apply(event)
            met.update(pair for ways in trades.values() for pair in combinations(ways, 2))
    counts = {(a, b): met[a, b] + met[b, a] for a, b in combinations(WAYS, 2)}
    assert {pair: count for pair, count in counts.items() if count < 5} == {}


def citations(seed):
    """Each rule that was cited for an auction or an exposure, with that mechanism."""
    orders, starts = Orders(), {c.Facilitate: "facilitation", c.Solicit: "solicitation"}
    for action, events, rejection in session(seed):
        if rejection:
            named = getattr(action, "auction", None) or orders.auction.get(
                getattr(action, "order", "")
            )
            mechanism = starts.get(type(action)) or orders.mechanisms.get(named)
            if isinstance(action, c.StartPip):
                mechanism = "copip" if action.instrument.startswith("s") else "pip"
            if mechanism and not isinstance(action, c.PipDirected):
                yield Mechanism(mechanism), rejection.rule
        for event in events:
            orders.apply(event)
            if isinstance(event, e.OrderChanged) and event.reason:
                terms = orders.terms[event.order]
                if terms.kind is not Kind.ORDER and terms.auction in orders.mechanisms:
                    yield orders.mechanisms[terms.auction], event.reason.rule
            elif isinstance(event, e.Explained) and event.explanation.picture:
                told = event.explanation.allocation
                reasons = [told.outcome, *told.steps, *(x.reason for x in told.left_out)]
                yield from ((event.explanation.mechanism, each.rule) for each in reasons)


def test_no_mechanism_cites_the_paragraph_of_another():
    cited = {each for seed in SEEDS for each in citations(seed)}
    assert {mechanism for mechanism, _ in cited} == set(OWN_PARAGRAPHS)
    for mechanism, rule in cited:
        others = [p for other, own in OWN_PARAGRAPHS.items() if other is not mechanism for p in own]
        others += [] if mechanism.is_block else ["Sec. 31"]
        assert not rule.paragraph.startswith(tuple(others)), (mechanism, rule)
        if mechanism is Mechanism.COPIP and rule.id.startswith("pip-"):
            assert rule.basis == "house", rule
