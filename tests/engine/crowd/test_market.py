from collections import Counter
from datetime import date
from functools import cache
from itertools import pairwise

import pytest
from msgspec.structs import replace

from engine.crowd.crowd import MARKET_MAKERS
from engine.host.exchange import Exchange
from engine.protocol import commands, events
from engine.protocol.crowd import CrowdSettings, Flow, Preset
from engine.protocol.instruments import Series, Strategy
from engine.protocol.prices import Level, Tick
from engine.protocol.settings import Setting
from engine.protocol.terms import BUY, SELL, Kind, Luld, Mechanism, Phase, Role

CALL = "XYZ270115C00050000"
MINUTE = 60_000


def market(*scene, seed=1, **settings):
    exchange = Exchange(seed, CrowdSettings(**settings))
    for command in scene:
        assert not exchange.submit(0, command).rejection
    exchange.set_crowd(True)
    return exchange


def run(exchange, until):
    exchange.run_until(until)
    return [event for entry in exchange.take_journal() for event in entry.events]


def only(kind, happened):
    return [each for each in happened if isinstance(each, kind)]


@cache
def three_minutes(preset):
    return run(market(preset=preset), 3 * MINUTE)


def test_the_front_is_quoted_at_once_and_the_rest_within_a_second():
    exchange = market()
    board = exchange.view.board
    assert board.books[CALL].national_bid < 205 < board.books[CALL].national_ask
    assert set(board.away[CALL]) == {"EAST", "WEST", "NORTH"}
    exchange.run_until(1000)
    series = {id: each for id, each in board.instruments.items() if isinstance(each, Series)}
    assert len(series) == 3 * 2 * 9 * 2
    assert {each.tick for each in series.values()} == {Tick.PENNY, Tick.STANDARD}
    assert all(board.books[id].asks and board.away[id] for id in series)


@pytest.mark.parametrize("preset", Preset)
def test_every_preset_starts_soon_and_keeps_the_rules(preset):
    happened = three_minutes(preset)
    assert only(events.AuctionStarted, happened)[0].time < 10_000
    assert not only(events.Rejected, happened)
    # With no own-account orders, an OFP cannot meet its own customers on the book (Sec. 17).
    orders = [each for each in only(events.OrderAccepted, happened) if each.kind is Kind.ORDER]
    assert orders and not any(each.account.is_own for each in orders)


@pytest.mark.parametrize("preset", Preset)
def test_a_series_is_left_free_between_auctions(preset):
    last = {}
    for each in only(events.AuctionStarted, three_minutes(preset)):
        assert each.time - last.get(each.instrument, -MINUTE) >= 5000
        last[each.instrument] = each.ends


def test_only_the_busy_market_has_auctions_at_once():
    def overlaps(preset):
        started = only(events.AuctionStarted, three_minutes(preset))
        return sum(second.time < first.ends for first, second in pairwise(started))

    assert overlaps(Preset.BUSY) > 50
    assert overlaps(Preset.CALM) == 0


def test_the_volatile_market_has_limit_states_and_halts_that_reopen():
    happened = three_minutes(Preset.VOLATILE)
    assert {each.state for each in only(events.LuldChanged, happened)} == set(Luld)
    phases = [each.phase for each in only(events.PhaseChanged, happened)]
    assert phases[:3] == [Phase.HALT, Phase.PRE_OPEN, Phase.OPEN]
    assert not only(events.LuldChanged | events.PhaseChanged, three_minutes(Preset.NORMAL))


def test_the_crowd_does_not_leave_its_halt_behind():
    halt = only(events.PhaseChanged, three_minutes(Preset.VOLATILE))[0]
    exchange = market(preset=Preset.VOLATILE)
    exchange.run_until(halt.time)
    assert exchange.view.board.phase(halt.root) is Phase.HALT
    exchange.set_crowd(False)
    assert exchange.view.board.phase(halt.root) is Phase.OPEN


def test_the_crowd_trades_five_kinds_of_strategy():
    happened = three_minutes(Preset.BUSY)
    listed = [each.instrument for each in only(events.Listed, happened)]
    strategies = {each.id: each.name for each in listed if isinstance(each, Strategy)}
    kinds = {name.split()[-1] for name in strategies.values()}
    assert kinds == {"vertical", "straddle", "strangle", "calendar", "butterfly"}
    assert len(strategies) < 12
    answered = {
        each.auction[0]
        for each in only(events.OrderAccepted, happened)
        if each.kind is Kind.RESPONSE and each.instrument in strategies
    }
    assert answered == {"a", "e"}  # COPIPs and exposures


def test_customers_on_the_book_stand_in_the_way_of_blocks():
    explained = [each.explanation for each in only(events.Explained, three_minutes(Preset.BUSY))]
    outcomes = " ".join(each.allocation.outcome.text for each in explained)
    assert "to cross" in outcomes and "after surrendering" in outcomes
    assert any(each.allocation.left_out for each in explained if each.mechanism.is_block)


def test_the_first_call_at_the_money_has_the_most_flow():
    orders = only(events.OrderAccepted, three_minutes(Preset.BUSY))
    flow = Counter(each.instrument for each in orders if each.kind is Kind.ORDER)
    assert flow.most_common(1)[0][0] == CALL


@pytest.mark.parametrize(
    ("flow", "broadcasts"),
    [
        (Flow.FACILITATION, {Mechanism.FACILITATION}),
        (Flow.SOLICITATION, {Mechanism.SOLICITATION}),
        (Flow.PIP, {Mechanism.PIP}),
        (Flow.EXPOSURE, {Mechanism.EXPOSURE}),
        (Flow.COMPLEX, {Mechanism.COPIP, Mechanism.EXPOSURE}),
        (Flow.DIRECTED, {Mechanism.EXPOSURE}),  # what is released is exposed
        (Flow.CROSS, set()),
    ],
)
def test_only_the_chosen_mechanisms_appear(flow, broadcasts):
    happened = run(market(preset=Preset.BUSY, mechanisms=(flow,)), MINUTE)
    assert {each.mechanism for each in only(events.AuctionStarted, happened)} == broadcasts
    assert bool(only(events.OrderDirected, happened)) == (flow is Flow.DIRECTED)
    crossed = any(each.mechanism is Mechanism.CROSS for each in only(events.Traded, happened))
    assert crossed == (flow is Flow.CROSS)


def test_market_makers_are_in_time_for_a_short_pip():
    scene = commands.SetSetting(Setting.PIP_PERIOD, 100)
    happened = run(market(scene, mechanisms=(Flow.PIP,)), MINUTE)
    assert sum(each.kind is Kind.RESPONSE for each in only(events.OrderAccepted, happened)) >= 5
    assert not only(events.Rejected, happened)


def test_a_scenario_keeps_its_own_series_and_its_price():
    series = market().view.board.instruments[CALL]
    away = commands.SetAway(CALL, Level(10, 300), Level(10, 310))
    exchange = market(commands.ListSeries(series), away)
    assert exchange.find_contra("me", CALL, BUY, 500, 307)[0]
    assert not exchange.find_contra("me", CALL, BUY, 500, 303)[0]
    assert len(only(events.AuctionStarted, run(exchange, MINUTE))) >= 4
    assert list(exchange.view.board.instruments) == [CALL]


def test_two_roots_of_one_index_keep_one_price():
    roots, call = ("SPX", "SPXW", "SPY"), market().view.board.instruments[CALL]
    listed = [commands.ListSeries(replace(call, root=root)) for root in roots]
    exchange = market(*listed, *(commands.SetStock(root, 50_00, 35) for root in roots))
    moves = only(events.StockMoved, run(exchange, MINUTE))
    spx, weekly, spy = ([each.price for each in moves if each.root == root] for root in roots)
    assert spx == weekly != spy and len(set(spx)) > 1


def test_the_crowd_leaves_what_a_new_date_has_expired():
    exchange = market(preset=Preset.BUSY)
    exchange.submit(5000, commands.SetDate(date(2027, 1, 20)))
    run(exchange, 10_000)
    board = exchange.view.board
    orders = only(events.OrderAccepted, run(exchange, MINUTE))
    orders += [
        each.terms for name in MARKET_MAKERS for each in exchange.view.blotter(name).orders.values()
    ]
    assert orders and not any("Jan" in board.name(each.instrument) for each in orders)


def test_the_crowd_takes_up_a_class_that_is_listed_after_it_came():
    exchange = market()
    series = replace(exchange.view.board.instruments[CALL], root="NEW")
    for command in (commands.SetStock("NEW", 50_00, 35), commands.ListSeries(series)):
        exchange.submit(5000, command)
    moves = [each for each in only(events.StockMoved, run(exchange, MINUTE)) if each.root == "NEW"]
    assert len({each.price for each in moves}) > 1
    assert exchange.view.board.books[series.id].bids


def test_the_crowd_stays_out_after_a_persons_auction():
    exchange = market(commands.AddParticipant("me", Role.OFP), preset=Preset.BUSY)
    assert not exchange.submit(2000, commands.Facilitate("me", CALL, BUY, 50, 204)).rejection
    started = only(events.AuctionStarted, run(exchange, 18_000))
    assert [each.time for each in started if each.instrument == CALL] == [2000]


def test_tickets_wait_while_five_are_unworked():
    exchange = market()
    exchange.submit(0, commands.AddParticipant("me", Role.OFP))
    tickets = only(events.TicketHeld, run(exchange, 2 * MINUTE))
    assert [each.owner for each in tickets] == ["me"] * 5
    assert tickets[0].time <= 3000
    assert all(10_000 <= b.time - a.time <= 20_000 for a, b in pairwise(tickets))
    first = tickets[0]
    order = commands.PlaceOrder("me", first.instrument, first.side, 1, first.price, ticket=first.id)
    assert not exchange.submit(exchange.now, order).rejection
    assert len(only(events.TicketHeld, run(exchange, 3 * MINUTE))) == 1


def test_tickets_vary_and_a_cross_works_both_of_a_pair():
    exchange = market(commands.AddParticipant("me", Role.OFP))
    held, pairs = [], 0
    for time in range(5000, 4 * MINUTE, 5000):
        tickets = only(events.TicketHeld, run(exchange, time))
        held += tickets
        for each in tickets[:1]:
            if len(tickets) == 2:
                pairs += 1
                assert tickets[1].side is each.side.opposite
                work = commands.Cross("me", each.instrument, 1, each.price, ticket=each.id)
            else:
                terms = each.instrument, each.side, 1, each.price or 10
                work = commands.PlaceOrder("me", *terms, ticket=each.id)
            assert not exchange.submit(time, work).rejection
    assert pairs and len(held) >= 12
    assert {(each.quantity >= 50) + (each.quantity >= 500) for each in held} == {0, 1, 2}
    assert any(each.price is None for each in held)


def test_a_seated_market_maker_is_sent_directed_orders():
    happened = run(market(commands.AddParticipant("me", Role.MM)), MINUTE)
    assert "me" in {each.owner for each in only(events.OrderDirected, happened)}


def test_a_contra_party_wants_the_value_and_asking_changes_nothing():
    asked, left_alone = market(), market()
    # Black-Scholes for 31 days at 35%, at the money: 50 * 0.3989 * 0.102 = 2.034.
    assert asked.find_contra("me", CALL, BUY, 500, 205) == ("birch", "birch will sell 500 at 2.05.")
    assert asked.find_contra("me", CALL, BUY, 500, 203) == (None, "Nobody will sell under 2.04.")
    assert asked.find_contra("me", CALL, SELL, 500, 204) == (None, "Nobody will buy over 2.03.")
    assert asked.find_contra("birch", CALL, BUY, 500, 210)[0] == "cedar"
    assert asked.find_contra("me", CALL, BUY, 9000, 210)[0] is None
    assert asked.find_contra("me", "nothing", BUY, 500, 205) == (None, "'nothing' is not listed.")
    assert run(asked, 10_000) == run(left_alone, 10_000)
