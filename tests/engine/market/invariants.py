"""What must hold of a market after every step, whatever was asked of it.

`Audit.step` makes one step and runs every check. To add one, write a method and call it there.
"""

from collections import Counter, defaultdict

from engine.market import Market
from engine.protocol import events as e
from engine.protocol.terms import BUY, SELL, Kind, Luld, Mechanism, Part, Phase, Status, TimeInForce
from engine.view import SeatView
from tests.engine.market.complex import strategy_invariants as strategies
from tests.engine.market.complex.strategy_model import Prices
from tests.support.trading import only

# An opening does not consult away quotes, and a PIP answers to the NBBO at its start.
UNFILTERED = (Mechanism.OPENING, Mechanism.PIP, Mechanism.UPIP)
COMPLEX = (Mechanism.COMPLEX, Mechanism.COPIP)  # their legs may trade through the NBBO


class Audit:
    def __init__(self):
        self.market = Market()
        self.state = self.market.state
        self.view = SeatView(keeps_everything=True)
        self.history = []
        self.unexplained = Counter()  # fills by order and price
        self.resting = {}  # the price of each order that was on the book before this step

    def step(self, action):
        """Applies a command or waits some milliseconds. Gives the rejection, if there was one."""
        self.resting = {id: o.price for id, o in self.state.orders.items() if o.booked}
        before = self.fingerprint()
        witness = self.state.events = strategies.Witness(self.state)
        events, rejection = perform(self.market, action)
        self.history += events
        if rejection:
            assert self.fingerprint() == before, "a rejection changed the market"
            assert len(events) == len(only(e.Rejected, events)) <= 1
            assert rejection.text and rejection.rule.paragraph
            return rejection
        trades = {trade.id: trade for trade in only(e.Traded, events)}
        away = {id: dict(venues) for id, venues in self.view.board.away.items()}
        for event in events:
            if isinstance(event, e.Filled):
                self.check_fill(event)
                self.check_trade_through(event, trades[event.trade], away[event.instrument])
            self.view.apply(event)
            if isinstance(event, e.AwayQuoted):
                away[event.instrument][event.venue] = event
        self.check_trades(trades, only(e.Filled, events))
        strategies.check_complex_fills(events, witness.prices_at)
        self.check_explanations(events)
        self.check_state()
        return None

    def check_state(self):
        self.check_indexes()
        self.check_view()
        picture = Prices(self.state)
        for listing in self.state.listings.values():
            self.check_book(listing, picture)

    def fingerprint(self):
        state = self.state
        return repr([
            state.settings, state.counters, state.sequence, state.trades, state.timers,
            list(state.tickets), list(state.participants), list(state.classes.values()),
            [(o.id, o.open, o.price, o.sequence, o.booked, str(o.status), o.history is None)
             for o in state.orders.values()],
            [(a.id, a.price, a.ends, list(a.responses)) for a in state.auctions.values()],
            [(k.id, k.quote_ids, k.hands_off, k.away(BUY), k.away(SELL))
             for k in state.listings.values()],
        ])  # fmt: skip

    def check_fill(self, fill):
        assert fill.quantity > 0 and (fill.price > 0 or fill.part is Part.NET), fill
        if fill.open is None:
            return
        record = self.view.order(fill.order)
        assert record.status.is_open, f"a finished order traded: {fill}"
        assert fill.open == record.open - fill.quantity >= 0, f"size not conserved: {fill}"
        if fill.venue:
            assert not fill.account.is_own, f"only customers are routed: {fill}"
        # A Primary that auto-matches, and a guarantee, trade at prices of their own.
        if record.price is not None and record.terms.kind not in (Kind.CONTRA, Kind.QUOTE):
            assert fill.side.reaches(record.price, fill.price), f"beyond its limit: {fill}"

    def check_trade_through(self, fill, trade, venues):
        levels = [quote.ask if fill.side is BUY else quote.bid for quote in venues.values()]
        if not any(level and fill.side.prefers(level.price, fill.price) for level in levels):
            return
        terms = self.view.order(fill.order).terms
        assert (
            trade.mechanism in UNFILTERED + COMPLEX
            or terms.time_in_force is TimeInForce.ISO
            or self.resting.get(fill.order) == fill.price  # the away market moved through it
            or (terms.kind is Kind.QUOTE and trade.mechanism is Mechanism.DIRECTED)
        ), f"traded through {levels}: {fill} in {trade}"

    def check_trades(self, trades, fills):
        sides = defaultdict(list)
        for fill in (each for each in fills if each.part is not Part.NET):
            trade = trades[fill.trade]
            assert (fill.quantity, fill.price) == (trade.quantity, trade.price)
            sides[fill.trade].append(fill.side)
        for trade in trades.values():
            expected = ([BUY], [SELL]) if trade.venue else ([BUY, SELL], [SELL, BUY])
            assert sides[trade.id] in expected, trade

    def check_explanations(self, events):
        """No award is told of that was not traded, and an auction's are all its order's fills."""
        for event in events:
            if isinstance(event, e.Filled):
                self.unexplained[event.order, event.price] += event.quantity
        for event in only(e.Explained, events):
            told = event.explanation
            awarded = Counter()
            for award in told.allocation.awards:
                assert award.quantity > 0, told
                awarded[award.price] += award.quantity
                if award.order and not self.state.listings[told.instrument].is_strategy:
                    self.unexplained[award.order, award.price] -= award.quantity
                    assert self.unexplained[award.order, award.price] >= 0, told
            if told.picture and told.mechanism is not Mechanism.UPIP:
                assert awarded == Counter(self.view.order(told.order).executions), told

    def check_indexes(self):
        state, placed = self.state, []
        for listing in state.listings.values():
            for book in listing.sides.values() if listing is listing.same_book[0] else ():
                assert book.ranks == sorted(book.queues) and all(book.queues.values())
                for rank, queue in book.queues.items():
                    assert all(o.listing.sides[o.side] is book for o in queue)
                    assert all(o.side.sign * o.price == rank for o in queue)
                    assert [o.sequence for o in queue] == sorted(o.sequence for o in queue)
                for queue in (*book.queues.values(), book.unpriced):
                    assert queue.quantity == sum(o.open for o in queue)
                    assert queue.customer == sum(o.open for o in queue if o.account == "customer")
                booked = [*book, *book.unpriced]
                assert all(o.booked and o.status is Status.RESTING for o in booked)
                assert all(auction.id in state.auctions for auction in book.exposures)
                placed += booked
            assert listing.auction is None or listing.auction.id in state.auctions
        for auction in state.auctions.values():
            assert auction.ends > state.now and auction.order.auction is auction
            assert any(id == auction.id for _, _, id in state.timers)
            placed += [auction.order, *auction.responses.values()]
            placed += [auction.contra] if auction.contra else []
        assert all(order.open > 0 and order.status.is_open for order in placed)
        assert all(order.id in state.orders for order in state.guaranteed)
        aside = {order.guarantee.quote.id for order in state.guaranteed} & set(state.orders)
        ids = [order.id for order in placed]
        assert len(ids) == len(set(ids)), "an order is in two places"
        assert set(ids) | aside == set(state.orders), set(ids) ^ set(state.orders)

    def check_view(self):
        blotters, board = self.view.blotters, self.view.board
        assert {
            id: (owner, record.status, record.open, record.price)
            for owner, blotter in blotters.items()
            for id, record in blotter.orders.items()
        } == {id: (o.owner, o.status, o.open, o.price) for id, o in self.state.orders.items()}
        held = {id for blotter in blotters.values() for id in blotter.directed}
        assert held | set(board.auctions) == set(self.state.auctions)
        for id, live in board.auctions.items():
            assert live.quantity == self.state.auctions[id].order.open

    def check_book(self, listing, picture):
        board, option_class = self.view.board, listing.option_class
        shown = board.books[listing.id]
        assert board.phase(option_class.root) is option_class.phase
        if listing.is_strategy:
            strategies.check_strategy_feed(picture, listing.terms, shown)
        else:
            strategies.check_series_feed(picture, listing.terms, shown)
        for side in (BUY, SELL):
            for order in listing.sides[side]:
                assert order.price == listing.tick.floor(order.price), "off the tick"
            assert shown.national(side) == listing.national(side)
        orders = [order for order in self.state.orders.values() if order.listing is listing]
        if option_class.luld is not Luld.NORMAL:
            waiting = [o for o in orders if not (o.auction and o.auction.contra)]
            assert not any(order.is_market for order in waiting), "a market order is waiting"
        if option_class.phase is Phase.OPEN:
            bid, ask = listing.box(BUY), listing.box(SELL)
            # Complex Orders may cross at prices at which they cannot trade.
            assert listing.is_strategy or None in (bid, ask) or bid < ask, "locked or crossed"
            assert not any(o.booked and o.price is None for o in orders)
            assert not any(o.booked and o.time_in_force.is_immediate for o in orders)
        else:
            assert all(order.booked for order in orders), "only the book outlasts trading"
        if option_class.phase is Phase.CLOSE:
            assert all(order.time_in_force is TimeInForce.GTC for order in orders)


def perform(market, action):
    if isinstance(action, int):
        return market.advance(market.now + action) + market.feed(), None
    outcome = market.apply(market.now, action)
    return outcome.events + market.feed(), outcome.rejection
