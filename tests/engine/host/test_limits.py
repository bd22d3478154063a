"""Each limit in docs/limits.md is the one in the code, is allowed, and is refused beyond."""

import re
from datetime import date
from pathlib import Path

import pytest
from msgspec import json

from boxterm.files import textfiles
from boxterm.language.parser import parse
from boxterm.language.tokens import LanguageError
from engine.host import seats
from engine.host.reading import Unreadable, read
from engine.host.room import NoSeat, Room
from engine.host.timeline import Timeline
from engine.protocol import commands as c
from engine.protocol import limits, wire
from engine.protocol.instruments import Right, Series
from engine.protocol.launch import Setup
from engine.protocol.prices import dollars
from engine.protocol.terms import BUY, SELL, Role
from engine.recording import unpacking
from tests.support.classroom import do, refusal
from tests.support.trading import SERIES, XYZ

PAGE = Path(__file__).parents[3] / "docs" / "limits.md"
PUT = Series("XYZ", date(2027, 1, 15), 50_00, Right.PUT)


@pytest.fixture
def timeline(tmp_path):
    timeline = Timeline(Setup("", str(tmp_path / "day.boxrec"), "", ""))
    yield timeline
    timeline.close(cleanly=False)


@pytest.fixture
def room(timeline):
    return Room(Setup("", "", "instructor", "trainee"), timeline)


def sit(room, name, key="trainee"):
    return room.admit(name.encode(), wire.Hello(wire.VERSION, key, name, Role.OFP))[0]


def test_the_page_states_the_limits_that_the_code_has():
    section = PAGE.read_text().split("\n## ")[1]
    assert re.findall(r"^\| .* \| (\d.*) \|$", section, re.MULTILINE) == [
        f"{limits.MAX_QUANTITY:,} contracts",
        dollars(limits.MAX_PRICE),
        f"{limits.MAX_RATIO}",
        f"{limits.MAX_NAME} characters",
        f"{limits.MAX_LINE:,} characters",
        f"{textfiles.MAX_FILE_BYTES >> 20} MB",
        f"{limits.MAX_WAIT // 3_600_000} hours",
        f"{limits.MAX_STEP // 1000} seconds",
        f"{limits.MIN_SPEED} to {limits.MAX_SPEED:g}",
        f"{limits.MAX_MESSAGE_BYTES:,} bytes",
        f"{limits.MAX_OPEN_ORDERS:,}",
        f"{limits.MAX_TICKETS}",
        f"{limits.MAX_SEATS}",
        f"{limits.MAX_PEOPLE:,}",
        f"{limits.MAX_INSTRUMENTS:,}",
        f"{limits.MAX_SERIES:,}",
        f"{unpacking.MOST_TIMES} times its packed size, but at least "
        f"{unpacking.ALWAYS_ALLOWED >> 20} MB and at most {unpacking.MOST_BYTES >> 20} MB",
        f"{limits.MAX_ROUND // 3_600_000} hours",
        f"{limits.MAX_MESSAGE_BYTES // 1024 - 1} KB",
        f"{limits.MAX_POSTS:,}",
        f"{limits.COMMANDS_A_SECOND} a second, after a burst of {limits.COMMAND_BURST:,}",
    ]


def test_the_engine_takes_each_limit_and_no_more(classroom):
    def spread(ratio):
        return c.ListStrategy((c.LegTerms(BUY, ratio, XYZ), c.LegTerms(SELL, ratio - 1, PUT.id)))

    teacher = classroom.start().teacher
    do(teacher, c.AddParticipant("a", Role.OFP))
    do(teacher, c.ListSeries(PUT))
    for make, most, said in [
        (lambda n: c.PlaceOrder("a", XYZ, BUY, n, 1), limits.MAX_QUANTITY, "1,000,000"),
        (lambda n: c.SetStock("XYZ", n, 30), limits.MAX_PRICE, "99999.99"),
        (lambda n: c.Facilitate("a", XYZ, BUY, 50, n), None, "99999.99"),
        (spread, limits.MAX_RATIO, "at most 50"),
        (lambda n: c.AddParticipant("n" * n, Role.MM), limits.MAX_NAME, "not a name"),
        (lambda n: c.Note("n" * n), limits.MAX_LINE, "2,000"),
        (wire.StepClock, limits.MAX_STEP, "60 seconds"),
        (wire.SetClock, limits.MAX_SPEED, "to 100"),
    ]:
        assert said in refusal(teacher, make((most or limits.MAX_PRICE) + 1))
        if most:
            do(teacher, make(most))
    assert "from 0.01" in refusal(teacher, wire.SetClock(limits.MIN_SPEED * 0.99))
    assert "604,800 seconds" in refusal(teacher, wire.HoldClock(limits.MAX_WAIT + 1))
    with pytest.raises(ValueError, match="65,536"):
        teacher.send(c.Note("n" * limits.MAX_MESSAGE_BYTES))


def test_lines_waits_files_and_messages(tmp_path):
    assert parse("note ".ljust(limits.MAX_LINE, "n")) and parse("wait 168h")
    for line in ("note ".ljust(limits.MAX_LINE + 1, "n"), f"wait {limits.MAX_WAIT + 1}ms"):
        with pytest.raises(LanguageError, match="at most"):
            parse(line)
    with (path := tmp_path / "huge.box").open("wb") as file:
        file.truncate(textfiles.MAX_FILE_BYTES + 1)
    with pytest.raises(textfiles.FileError, match="at most 256 MB"):
        textfiles.read_lines(path)
    message = json.encode(wire.Ping()).ljust(limits.MAX_MESSAGE_BYTES)
    assert read(message) == wire.Ping()
    with pytest.raises(Unreadable, match="at most"):
        read(message + b" ")


def test_seats_and_people(room):
    for number in range(limits.MAX_SEATS):
        sit(room, f"p{number}")
    with pytest.raises(NoSeat, match="All 200 seats"):
        sit(room, "late")
    sit(room, "teacher", "instructor")
    for seat in list(room.seats.values()):
        room.unseat(seat)
    for number in range(limits.MAX_SEATS + 1, limits.MAX_PEOPLE):
        room.unseat(sit(room, f"p{number}"))
    with pytest.raises(NoSeat, match="at most 1,000"):
        sit(room, "late")


def test_a_live_seat_is_refused_one_ticket_too_many(classroom):
    teacher, ticket = classroom.start().teacher, c.HoldTicket("a", XYZ, BUY, 1, 100)
    do(teacher, c.AddParticipant("a", Role.OFP))
    for _ in range(limits.MAX_TICKETS):
        do(teacher, ticket)
    assert "at most 100 tickets" in refusal(teacher, ticket)


def test_strategies(room, timeline, monkeypatch):
    monkeypatch.setattr(limits, "MAX_INSTRUMENTS", 50)
    seat, exchange = sit(room, "a"), timeline.exchange
    exchange.submit(0, c.ListSeries(PUT))
    for strike in range(1, limits.MAX_INSTRUMENTS + 1):
        call = Series("XYZ", SERIES.expiry, strike * 100, Right.CALL)
        exchange.submit(0, c.ListSeries(call))
        if strike == limits.MAX_INSTRUMENTS:  # however many series there are
            assert seat.forbids(c.ListStrategy(()), exchange.view, ()) is None
        exchange.submit(
            0, c.ListStrategy((c.LegTerms(BUY, 1, call.id), c.LegTerms(BUY, 1, PUT.id)))
        )
    assert "50 strategies" in seat.forbids(c.ListStrategy(()), exchange.view, ()).text


def test_commands_a_second(room, timeline, monkeypatch):
    def taken(at):
        monkeypatch.setattr(seats, "monotonic", lambda: at)
        return sum(not seat.forbids(c.Notify("a"), timeline.exchange.view, ()) for _ in range(2000))

    seat = sit(room, "a")
    seat.allowance_at = 0
    assert [taken(0), taken(1), taken(100)] == [1000, 200, 1000]
