"""What holds for every block auction, over a thousand seeded markets of each kind."""

from collections import Counter
from functools import cache

import pytest

from engine.protocol.events import Explained, Filled, OrderChanged, Traded
from engine.protocol.terms import BUY, SELL, Status
from tests.engine.market.auctions import block_model as model
from tests.engine.market.auctions.block_cases import PRICE, generate, run, seen_from
from tests.support.trading import fills, only

OUTCOMES = {
    "facilitation": {"guarantee only", "guarantee cut", "nothing left for the OFP", "balance"},
    "solicitation": {"book fills", "crossed", "blocked", "surrendered", "surrendered exactly"},
}
both_auctions = pytest.mark.parametrize("mechanism", OUTCOMES)


@cache
def runs(mechanism, side):
    return [run(generate(mechanism, seed), side) for seed in range(1000)]


def all_runs(mechanism):
    return [(side, each) for side in (BUY, SELL) for each in runs(mechanism, side)]


def named_fills(each):
    return {(each.names[id], price): size for (id, price), size in fills(each.events).items()}


@both_auctions
def test_the_cases_reach_every_outcome_and_every_reason_to_ignore(mechanism):
    cases = [each.case for each in runs(mechanism, BUY)]
    outcomes = Counter(model.expected(case)[0] for case in cases)
    ignored = Counter(model.why_ignored(case, e) for case in cases for e in model.sellers(case))
    assert set(outcomes) == OUTCOMES[mechanism] | {"improved", "trades through"}
    assert set(ignored) == {None, "behind away", "outside the NBBO", "behind a customer"}
    assert min(*outcomes.values(), *ignored.values()) >= 5


@both_auctions
def test_the_engine_agrees_with_the_naive_model(mechanism):
    for each in runs(mechanism, BUY):
        sold = {key: size for key, size in named_fills(each).items() if key[0] != "agency"}
        assert sold == dict(model.expected(each.case)[1]), each.case


@both_auctions
def test_selling_mirrors_buying(mechanism):
    for buying, selling in zip(runs(mechanism, BUY), runs(mechanism, SELL), strict=True):
        mirrored = {(n, seen_from(SELL, p)): size for (n, p), size in named_fills(selling).items()}
        assert mirrored == named_fills(buying), buying.case


@both_auctions
def test_every_trade_has_one_buyer_and_one_seller_of_its_size(mechanism):
    for _, each in all_runs(mechanism):
        trades = only(Traded, each.events)
        assert Counter(
            (fill.trade, fill.side, fill.quantity, fill.price) for fill in only(Filled, each.events)
        ) == Counter((t.id, side, t.quantity, t.price) for t in trades for side in (BUY, SELL))


@both_auctions
def test_nobody_is_overfilled_or_filled_beyond_their_limit(mechanism):
    for side, each in all_runs(mechanism):
        terms = {entry.name: (entry.size, entry.price) for entry in each.case.entries}
        terms["agency"] = terms["contra"] = each.case.size, PRICE
        totals = Counter()
        for (name, price), size in named_fills(each).items():
            totals[name] += size
            paid, (most, limit) = seen_from(side, price), terms[name]
            assert totals[name] <= most, each.case
            assert paid <= limit if name == "agency" else paid >= limit, each.case


@both_auctions
def test_the_agency_order_fills_in_full_or_not_at_all(mechanism):
    for _, each in all_runs(mechanism):
        traded = sum(trade.quantity for trade in only(Traded, each.events))
        assert traded in (0, each.case.size), each.case


@both_auctions
def test_what_is_left_of_the_auction_is_cancelled_and_the_book_is_not(mechanism):
    for _, each in all_runs(mechanism):
        left = Counter({e.name: e.size for e in each.case.entries if e.kind == "response"})
        left["agency"] = left["contra"] = each.case.size
        for (name, _), size in named_fills(each).items():
            left[name] -= size
        changes = only(OrderChanged, each.events)
        assert {each.names[c.order]: (c.status, c.quantity) for c in changes} == {
            name: (Status.CANCELLED, size) for name, size in (+left).items()
        }, each.case


@both_auctions
def test_the_steps_shown_are_the_trades_made(mechanism):
    for side, each in all_runs(mechanism):
        [explained] = only(Explained, each.events)
        allocation = explained.explanation.allocation
        made = [fill for fill in only(Filled, each.events) if fill.side is not side]
        assert [(a.order, a.owner, a.quantity, a.price) for a in allocation.awards] == [
            (fill.order, fill.owner, fill.quantity, fill.price) for fill in made
        ], each.case
        assert [each.names[out.interest.order] for out in allocation.left_out] == [
            entry.name for entry in model.sellers(each.case) if model.why_ignored(each.case, entry)
        ], each.case
