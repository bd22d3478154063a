from functools import cache
from statistics import median

import pytest

from engine.host.exchange import Exchange
from engine.protocol.commands import Respond
from engine.protocol.events import AuctionStarted
from engine.protocol.terms import Mechanism

MINUTE = 60_000


def journal(seed, until, stride=None):
    exchange = Exchange(seed)
    exchange.set_crowd(True)
    for time in [*range(0, until, stride or until), until]:
        exchange.run_until(time)
    return exchange.take_journal()


@cache
def first_minute(seed):
    return journal(seed, MINUTE)


def broadcasts(entries):
    events = (event for entry in entries for event in entry.events)
    return [each for each in events if isinstance(each, AuctionStarted) and each.mechanism.is_block]


def test_a_seed_gives_the_same_journal_however_often_the_clock_is_read():
    assert journal(1, MINUTE, stride=7) == first_minute(1)
    assert first_minute(2) != first_minute(1)


@pytest.mark.parametrize("seed", range(20))
def test_the_first_broadcast_comes_within_ten_seconds(seed):
    assert broadcasts(journal(seed, 10_000))


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_both_block_auctions_occur(seed):
    mechanisms = {each.mechanism for each in broadcasts(first_minute(seed))}
    assert mechanisms == {Mechanism.FACILITATION, Mechanism.SOLICITATION}


def test_responses_come_after_human_delays():
    delays = []
    for entries in map(first_minute, (1, 2, 3)):
        started = {each.id: each.time for each in broadcasts(entries)}
        delays += [
            entry.time - started[entry.command.auction]
            for entry in entries
            if isinstance(entry.command, Respond) and entry.command.auction in started
        ]
    assert len(set(delays)) >= 10
    assert min(delays) >= 100  # nobody sees and presses faster
    assert 250 <= median(delays) <= 750


def test_the_crowd_stops_when_told():
    exchange = Exchange(1)
    exchange.set_crowd(True)
    exchange.run_until(2000)
    exchange.set_crowd(False)
    assert exchange.take_journal()
    exchange.run_until(MINUTE)
    assert not [entry for entry in exchange.take_journal() if entry.command]
