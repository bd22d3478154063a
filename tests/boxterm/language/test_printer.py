"""A printed command reads back as itself."""

from datetime import date
from typing import get_args

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from boxterm.language.parser import parse
from boxterm.language.printer import command_line
from engine.protocol import commands as c
from engine.protocol.instruments import Right, Series
from engine.protocol.limits import MAX_PRICE, MAX_QUANTITY
from engine.protocol.prices import Level, Tick
from engine.protocol.settings import Setting
from engine.protocol.terms import Account, Luld, Phase, Role, Side, TimeInForce
from tests.support.trading import XYZ


def maybe(strategy):
    return st.none() | strategy


name = st.sampled_from(["ofp1", "zoë", "a-b_c", "in", "with", "note"])
series, root = st.just(XYZ), st.sampled_from(["XYZ", "BRK.B"])
size, price = st.integers(0, MAX_QUANTITY), st.integers(-MAX_PRICE, MAX_PRICE)
side, account = st.sampled_from(Side), maybe(st.sampled_from(Account))
level = maybe(st.builds(Level, size, price))
order, auction = st.sampled_from(["o1", "q2.bid", "a1.contra", "r4-1"]), st.just("a1")
tif, ticket = st.sampled_from(TimeInForce), maybe(st.just("t1"))
primary = st.builds(c.Primary, st.just(True), maybe(price), size) | st.builds(
    c.Primary, surrender=size
)
leg = st.builds(c.LegTerms, side, size, series)
flag = st.booleans()
expiry = st.dates(date(2000, 1, 1), date(2099, 12, 31))
terms = st.builds(Series, root, expiry, price, st.sampled_from(Right), st.sampled_from(Tick))

ARGUMENTS = {
    c.AddParticipant: [(name, st.sampled_from(Role), maybe(name))],
    c.ListSeries: [(terms, maybe(price))],
    c.SetAway: [(series, level, level, st.sampled_from(["AWAY", "CBOE"]))],
    c.ListStrategy: [(st.lists(leg, min_size=1, max_size=5).map(tuple),)],
    c.SetStock: [(root, price, st.integers(1, 500))],
    c.SetDate: [(expiry,)],
    c.TradeShares: [(name, root, side, size)],
    c.ResetPositions: [()],
    c.Disconnect: [(name,)],
    c.Restart: [()],
    c.Note: [(st.sampled_from(["Ticket #1: 5 @ 2.05 — café", "#1 first", ""]),)],
    c.SetPhase: [(st.sampled_from(Phase), maybe(series))],
    c.SetLuld: [(st.sampled_from(Luld), series)],
    c.SetSetting: [
        (st.just(each), st.integers(0, 1 if each.is_switch else 5000)) for each in Setting
    ],
    c.PlaceOrder: [
        (name, series, side, size, price, account, tif, st.just(False), maybe(name), maybe(name)),
        (name, series, side, size, st.none(), account, tif, st.booleans()),
        (
            name,
            series,
            side,
            size,
            price,
            account,
            tif,
            st.just(False),
            name,
            name,
            ticket,
            flag,
            flag,
        ),
    ],
    c.Cross: [(name, series, size, price, account, ticket)],
    c.StartPip: [(name, series, side, size, price, primary, account, ticket)],
    c.PipDirected: [(name, st.just("o1"), price, primary)],
    c.Release: [(name, st.just("o1"))],
    c.HoldTicket: [(name, series, side, size, maybe(price))],
    c.Quote: [(name, series, level, level)],
    c.Amend: [(name, order, size, maybe(price)), (name, order, st.none(), price)],
    c.Cancel: [(name, order)],
    c.CancelAll: [(name, maybe(series))],
    c.Facilitate: [(name, series, side, size, price, maybe(name), account, ticket)],
    c.Solicit: [(name, series, side, size, price, name, size, account, ticket)],
    c.Respond: [
        (name, size, price, auction, maybe(series), account, st.booleans()),
        (name, size, price, st.none(), series, account, st.booleans()),
    ],
    c.Pull: [(name, auction, maybe(series)), (name, st.none(), series)],
    c.Tell: [(name, name, st.just("t1"))],
    c.Notify: [(name,)],
}


@pytest.mark.parametrize("kind", get_args(c.Command), ids=lambda kind: kind.__name__)
@settings(derandomize=True, database=None, deadline=None, max_examples=40)
@given(data=st.data())
def test_printing_then_parsing_gives_the_same_command(kind, data):
    command = data.draw(st.one_of(st.builds(kind, *each) for each in ARGUMENTS[kind]))
    assert parse(command_line(command)).action == command
