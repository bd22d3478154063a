from contextlib import closing
from pathlib import Path
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from boxterm.fix import codec, dictionary
from boxterm.fix.message import Message
from boxterm.fix.session import FixSession
from boxterm.fix.store import SessionState, Store
from engine.protocol.wire import RemoveSeat
from tests.support.fix import PASSWORD, framed, now, of

ORDER = "11=one|55=XYZ270115C00050000|54=1|38=30|40=2|44=2.03"


def test_nobody_gets_in_without_the_password_or_as_someone_who_is_here(exchange):
    stranger = exchange.connect("router", logs_on=False)
    assert stranger.log_on(password="guess")[35] == "5"
    assert stranger.next() is None
    first = exchange.connect("router")
    assert exchange.connect("router", logs_on=False).log_on() is None
    assert exchange.connect("you", logs_on=False).log_on()[35] == "5"
    assert first.settle() == []
    kept = b"".join(each.read_bytes() for each in exchange.gateway.store.parent.iterdir())
    assert b"router" in kept
    assert PASSWORD.encode() not in kept


def test_a_seat_that_the_instructor_removes_is_logged_out(exchange):
    client = exchange.connect("router")
    exchange.desk.request(RemoveSeat("router"))
    assert "removed" in client.until(35, "5")[58]
    assert client.next() is None
    assert exchange.connect("router", sent=client.sent).ask("D", ORDER)[0][150] == "0"


def test_gaps_are_filled_both_ways(exchange):
    client = exchange.connect("router")
    client.send("D", ORDER, number=3)
    assert of(client.next(), 35, 7, 16) == ("2", "2", "0")
    client.send("4", "123=Y|36=3", number=2)
    report, client.sent = client.next(), 3
    assert of(report, 34, 150) == ("3", "0")
    client.send("2", "7=1|16=0")
    assert of(client.next(), 35, 34, 36, 123) == ("4", "1", "3", "Y")
    assert of(client.next(), 34, 43, 122, 17) == ("3", "Y", report[52], report[17])
    client.send("0", number=2)
    assert client.next()[35] == "5"
    assert client.next() is None
    afresh = exchange.connect("router", logs_on=False)
    assert of(afresh.log_on("|141=Y"), 35, 34, 141) == ("A", "1", "Y")


def test_silence_brings_a_heartbeat_a_test_request_and_the_end(tmp_path, monkeypatch):
    clock = 0.0
    monkeypatch.setattr("boxterm.fix.session.monotonic", lambda: clock)
    logon = framed(f"35=A|34=1|49=router|52={now()}|56=BOXTERM|98=0|108=10")
    with closing(Store(tmp_path / "fix.sqlite")) as store:
        session, sent = FixSession(SessionState("router", "router", "FIX.4.4"), store), []
        session.log_on(Message(codec.decode(logon)))
        while session.hang_up_at is None and clock < 60:
            session.keep_alive()
            while pairs := codec.take(session.outbox):
                sent.append((clock, dict(pairs)[35]))
            clock += 1
    assert (sent, session.hang_up_at) == ([(0, "A"), (10, "0"), (12, "1")], 24)


def test_a_silent_client_is_cut_off(exchange):
    client = exchange.connect("router", logs_on=False)
    assert client.log_on(interval=1)[35] == "A"
    assert {each[35] for each in iter(client.next, None)} <= {"0", "1"}


def test_bad_input_is_answered_and_disturbs_nobody(exchange):
    client, other, dice = exchange.connect("router"), exchange.connect("other"), Random(1)
    for body, cause in ((ORDER.replace("30", "x"), "6"), (f"{ORDER}|40=1", "13"), ("54=1", "1")):
        assert of(client.ask("D", body)[0], 35, 373) == ("3", cause)
    assert of(client.ask("V", "262=a")[0], 35, 380) == ("j", "3")
    values = ["0", "-1", "2", "9" * 15, "1.5", "C", "é", "Y", "XYZ", "20270115", "."]
    tags = [tag for tag in dictionary.NAMES if tag not in (*dictionary.HEADER, 10, 95, 96)]
    bodies = {"D": ORDER, "G": f"41=0|{ORDER}", "F": "11=a|41=1", "AB": f"{ORDER}|555=1|600=X"}
    bodies |= {"S": "117=a|55=X|132=1|134=1", "s": "9383=G|55=X|44=2|552=1|54=1|11=a|38=5"}
    for number in range(400):
        kind = dice.choice(list(bodies))
        fields = bodies[kind].replace("11=one", f"11={number}").split("|")
        place = dice.randrange(len(fields))
        tag = dice.choice((dice.choice(tags), fields[place].partition("=")[0]))
        fields[place : place + dice.randrange(2)] = [f"{tag}={dice.choice(values)}"]
        client.socket.sendall(dice.randbytes(20))
        assert client.ask(kind, "|".join(fields)), fields
    client.socket.sendall(b"8=FIX.4.4\x019=99999999\x01")
    assert client.until(35, "5")
    assert other.ask("D", ORDER)[0][150] == "0"


@settings(derandomize=True, database=None, deadline=None)
@given(st.text("0123456789=|-.ADYs8FIX", max_size=60), st.binary(max_size=40))
def test_any_bytes_leave_the_next_message_readable(body, noise):
    sound = framed(f"35=1|34=2|49=a|52={now()}|56=b|112=last")
    stream, found = bytearray(noise + framed(f"35=D|{body}") + sound), []
    while stream:
        try:
            found.append(Message(codec.take(stream)))
        except codec.Garbled:
            continue
    assert (found[-1][112], found[-1].fault) == ("last", None)


@settings(derandomize=True, database=None, deadline=None)
@given(st.text(min_size=1))
def test_text_never_adds_a_field(text):
    message = codec.encode([(8, "FIX.4.4"), (35, "5"), (58, f"{text}\x0144=1")])
    assert message.count(b"\x01") == 5


@pytest.mark.parametrize("version", dictionary.VERSIONS)
def test_the_shipped_dictionaries_are_up_to_date(version):
    path = Path(dictionary.__file__).with_name("dictionaries") / f"{version.replace('.', '')}.xml"
    assert path.read_text() == dictionary.xml(version)
