"""Who is sent what, and when, judged from the bytes at the socket alone."""

import json
import sqlite3
import zlib
from contextlib import closing
from queue import Queue
from threading import Event, Thread

import pytest

from engine.host.host import Host
from engine.protocol.launch import Setup
from tests.support.engines import RawSeat
from tests.support.trading import XYZ

PUBLIC = {"participant", "listed", "away", "book", "trade", "auction-started", "auction-ended"}


def order(seat, name, side, quantity, price, **terms):
    terms |= {"instrument": XYZ, "side": side, "quantity": quantity, "price": price}
    return seat.do("order", by=name, **terms)["subject"]


@pytest.fixture
def private_business(instructor, connect):
    """Ann and Bob do all that nobody else should hear of, but for prices and sizes."""
    eve, watcher = connect("eve", "mm"), connect("")
    ann, bob = connect("ann", "ofp"), connect("bob", "mm")
    order(bob, "bob", "sell", 10, 205)
    order(ann, "ann", "buy", 4, 205)
    ann.do("cross", by="ann", instrument=XYZ, quantity=3, price=203)
    ticket = ann.do("ticket", by="ann", instrument=XYZ, side="buy", quantity=9, price=204)
    ann.do("tell", by="ann", name="bob", ticket=ticket["subject"])
    held = order(ann, "ann", "buy", 2, 202, directed_to="bob", ticket=ticket["subject"])
    bob.do("release", by="bob", order=held)
    ann.ask("cancel", by="ann", order="nothing")
    ann.do("facilitate", by="ann", instrument=XYZ, side="buy", quantity=77, price=204)
    bob.do("respond", by="bob", quantity=61, price=203, auction="a1")
    for seat in (eve, watcher, ann):
        seat.ask("room")
    return eve, watcher, ann


def test_a_bystander_is_sent_only_the_public_feed(private_business):
    for bystander in private_business[:2]:
        assert {event["type"] for event in bystander.events()} <= PUBLIC
        told = json.dumps([each for each in bystander.events() if each["type"] != "participant"])
        assert "ann" not in told and "bob" not in told and ": 61" not in told


def test_those_who_took_part_are_told_and_the_initiator_not_of_responses(private_business):
    ann = private_business[2]
    assert {"explained", "flag", "fill"} <= {event["type"] for event in ann.events()}
    assert {event.get("owner", "ann") for event in ann.events()} == {"ann"}
    assert '"quantity": 61' not in json.dumps(ann.messages)


@pytest.mark.parametrize("newcomer", [("zoe", "ofp"), ("", None)])
def test_a_snapshot_holds_no_more_than_that(private_business, connect, newcomer):
    view = connect(*newcomer).messages[0]["view"]
    assert view["explained"] == [] and set(view["blotters"]) <= {newcomer[0]}
    del view["board"]["participants"]
    assert not any(secret in json.dumps(view) for secret in ('"ann"', '"bob"', ": 61"))


def fills_on_disk(path):
    with closing(sqlite3.connect(path)) as database:
        blobs = database.execute("SELECT entries FROM journal").fetchall()
    entries = [entry for (blob,) in blobs for entry in json.loads(zlib.decompress(blob))]
    return [event for entry in entries for event in entry["events"] if event["type"] == "fill"]


def test_no_fill_is_sent_before_it_is_on_disk(tmp_path):
    """A resting order that the passing of time fills has no request whose reply would commit it."""
    path, stop, started, sent = tmp_path / "day.boxrec", Event(), Queue(), []

    def run():
        host = Host(Setup(str(tmp_path), str(path), "teach", "learn", speed=5))
        send = host._transport.send

        def checked(address, message):
            fills = [e for e in json.loads(message).get("events", []) if e["type"] == "fill"]
            sent.extend((fill["order"], fill in fills_on_disk(path)) for fill in fills)
            return send(address, message)

        host._transport.send = checked
        started.put(host.endpoint)
        host.run(stop)

    thread = Thread(target=run)
    thread.start()
    seat = RawSeat(started.get(timeout=30))
    try:
        seat.hello("teach", "ann", "mm")
        series = {"root": "XYZ", "expiry": "2027-01-15", "strike": 5000, "right": "call"}
        seat.do("series", series={"type": "series", **series})
        seat.do("participant", name="broker", role="ofp")
        resting = order(seat, "ann", "sell", 10, 204)
        seat.do("facilitate", by="broker", instrument=XYZ, side="buy", quantity=50, price=205)
        while not seat.events("fill"):
            seat.receive()
    finally:
        stop.set()
        thread.join()
        seat.socket.close()
    assert sent == [(resting, True)]
