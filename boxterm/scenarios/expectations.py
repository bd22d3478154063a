"""Holds an expectation against what has happened."""

from collections import Counter
from typing import assert_never

from msgspec.structs import replace

from boxterm.language import directives
from boxterm.language.printer import fills_text
from boxterm.language.scope import LiveScope, is_missing, was_rejected
from boxterm.variations.variations import Variations
from engine.protocol.events import BookChanged
from engine.protocol.prices import spread, two_sided
from engine.protocol.terms import BUY, SELL, Status
from engine.view import SeatView


def check(
    expectation: directives.Expectation, scope: LiveScope, variations: Variations
) -> str | None:
    """None if it holds, and otherwise what happened instead. The scope is told of a failure."""
    failure = _failure(expectation, scope, variations)
    scope.ids_may_differ |= failure is not None
    return failure


def _failure(
    expectation: directives.Expectation, scope: LiveScope, variations: Variations
) -> str | None:
    view, last = scope.view, scope.last_reply
    if is_missing(getattr(expectation, "order", "")):
        return "no such order"
    if isinstance(expectation, directives.ExpectVaried):
        if (variation := variations.latest) is None:
            return "no variation: there is no 'vary' line before this one"
        expectation, view = expectation.expected, variation.trial.view
        order = variation.trial.id_here(variation.id_of(expectation.order, scope))
        expectation = replace(expectation, order=order)
    match expectation:
        case directives.ExpectFill(order, fills):
            expected: Counter[int] = Counter()
            for fill in fills:
                expected[fill.price] += fill.quantity
            record = view.order(order)
            actual = record.executions if record else {}
            return None if +expected == actual else fills_text(actual) + _cause(view, order)
        case directives.ExpectRouted(order, quantity):
            record = view.order(order)
            routed = record.routed if record else 0
            return None if routed == quantity else f"{routed} routed"
        case directives.ExpectStatus(order, status):
            found = _status(view, order)
            return None if found is status else f"{found}{_cause(view, order)}"
        case directives.ExpectAnswer(accepted):
            if last is None:
                return "no command before this line"
            if accepted == (last.rejection is None):
                return None
            return f"rejected: {last.rejection}" if last.rejection else "accepted"
        case directives.ExpectFlag(name, kind):
            raised = any(flag.kind is kind for flag in view.blotter(name).flags)
            return None if raised else _flags_text(view) or "no flags"
        case directives.ExpectShares(name, quantity, root):
            shares = view.blotter(name).shares
            held = shares[root].quantity if root in shares else 0
            return (
                None if held == quantity else f"{'short ' * (held < 0)}{abs(held) or 'no'} shares"
            )
        case directives.ExpectNoFlags():
            return _flags_text(view) or None
        case directives.ExpectMarket() | directives.ExpectPrices():
            if was_rejected(expectation.instrument):
                return "no such market: its listing was rejected"
            book = view.board.books.get(expectation.instrument)  # a rewind can unlist it
            return _check_market(expectation, book) if book else "no such market"
        case _:
            assert_never(expectation)


def _check_market(
    expected: directives.ExpectMarket | directives.ExpectPrices, book: BookChanged
) -> str | None:
    levels = {"bbo": (book.best(BUY), book.best(SELL))}
    prices = {"nbbo": (book.national_bid, book.national_ask)}
    if (bid := book.net_bid) and (ask := book.net_ask):
        levels["implied"] = bid.implied, ask.implied
        prices["cnbbo"] = prices["nbbo"]
        prices["cbbo"] = bid.cbbo, ask.cbbo
        prices["extended"] = bid.extended, ask.extended
    which, wanted = expected.which, (expected.bid, expected.ask)
    if which in levels:
        return None if levels[which] == wanted else two_sided(*levels[which])
    if which in prices:
        return None if prices[which] == wanted else spread(*prices[which])
    return f"a single series, which has no {which}"


def _flags_text(view: SeatView) -> str:
    flags = (flag for blotter in view.blotters.values() for flag in blotter.flags)
    return ", ".join(dict.fromkeys(f"flag {flag.owner} {flag.kind}" for flag in flags))


def _status(view: SeatView, order: str) -> Status:
    if record := view.order(order):
        return record.status
    # What remains is the side of a quote that was given as `-`.
    return Status.REJECTED if was_rejected(order) else Status.CANCELLED


def _cause(view: SeatView, order: str) -> str:
    record = view.order(order)
    return f" ({record.reason})" if record and record.reason else ""
