import os
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

from engine.protocol.wire import SetClock
from tests.support.engines import eventually
from tests.support.fix import now, of

CALL = "55=XYZ270115C00050000"
VERSIONS = pytest.mark.parametrize("version", ["FIX.4.2", "FIX.4.4"])


def cross(letter, quantity, more=""):
    sides = f"552=2|54=1|11=agency|38={quantity}|204=0|54=2|11=contra|38={quantity}{more}"
    return f"548=x|9383={letter}|{CALL}|40=2|44=2.05|{sides}"


def fills(client, order):
    own = (each for each in client.received if each.get(11) == order and 32 in each)
    return sorted((int(each[32]), each[31]) for each in own)


@VERSIONS
def test_an_order_is_filled_amended_and_cancelled(exchange, version):
    client, is_old = exchange.connect("router", version), version == "FIX.4.2"
    series = "55=XYZ|200=202701|205=15" if is_old else "55=XYZ|541=20270115"
    (new,) = client.ask("D", f"11=one|{series}|201=1|202=50|54=1|38=30|40=2|44=2.03|77=O")
    assert of(new, 11, 150, 39, 151, 14, 20) == (
        "one",
        "0",
        "0",
        "30",
        "0",
        "0" if is_old else None,
    )
    exchange.type("mm1: sell 10 @ 2.03")
    fill = client.until(32, "10")
    assert of(fill, 150, 39, 31, 151, 14, 6) == (
        "1" if is_old else "F",
        "1",
        "2.03",
        "20",
        "10",
        "2.03",
    )
    (amended,) = client.ask("G", f"11=two|41=one|{CALL}|54=1|38=25|40=2|44=2.04")
    assert of(amended, 11, 41, 150, 38, 151, 44) == ("two", "one", "5", "25", "15", "2.04")
    (gone,) = client.ask("F", "11=three|41=two")
    assert of(gone, 11, 41, 150, 39, 151, 14) == ("three", "two", "4", "4", "0", "10")
    (late,) = client.ask("F", "11=four|41=three")
    assert of(late, 35, 39, 434, 102) == ("9", "4", "1", "0")
    (again,) = client.ask("D", f"11=one|{CALL}|54=1|38=1|40=2|44=2.00")
    assert again[150] == "8"


def test_a_facilitation_is_broadcast_answered_and_explained(exchange):
    ofp, maker = exchange.connect("ofp1"), exchange.connect("mm1", "FIX.4.2")
    assert [each[11] for each in ofp.ask("s", cross("C", 100))] == ["agency", "contra"]
    broadcast = maker.until(35, "6")
    assert of(broadcast, 54, 27, 44, 9383) == ("1", "100", "2.05", "C")
    maker.ask("D", f"11=r|23={broadcast[23]}|{CALL}|54=2|38=80|40=2|44=2.05")
    exchange.second()
    # Sec. 31(a)(iii): the facilitator has 40%, and the response the rest.
    assert "Sec. 31(a)" in maker.until(32, "60")[58]
    ofp.until(39, "2")
    ofp.settle()
    assert fills(ofp, "contra") == [(40, "2.05")]
    assert fills(ofp, "agency") == [(40, "2.05"), (60, "2.05")]
    assert not any(each.get(11) == "r" for each in ofp.received)


def test_the_other_mechanisms_and_a_rejection(exchange):
    ofp = exchange.connect("ofp1")
    small = ofp.ask("s", cross("B", 499, "|453=1|448=FUND"))
    assert [each[150] for each in small] == ["8", "8"]
    assert "Sec. 31(b)" in small[0][58]
    for letter, quantity, more in (
        ("B", 500, "|453=1|448=FUND"),
        ("G", 20, "|9040=Y"),
        ("X", 5, ""),
    ):
        ofp.send("s", cross(letter, quantity, more).replace("11=", f"11={letter}"))
        ofp.settle()
        exchange.second()
        while not fills(ofp, f"{letter}agency"):
            ofp.next()
        assert fills(ofp, f"{letter}agency") == [(quantity, "2.05")]


def test_quotes_and_a_complex_order_with_its_legs(exchange):
    maker, ofp = exchange.connect("mm1"), exchange.connect("ofp1")
    sides = maker.ask("S", f"117=q|{CALL}|132=2.00|133=2.10|134=10|135=10")
    assert [of(each, 11, 54, 44) for each in sides] == [("q", "1", "2.00"), ("q", "2", "2.10")]
    maker.ask("S", "117=q|55=XYZ270115C00055000|132=0.50|133=0.60|134=10|135=10")
    legs = "555=2|600=XYZ270115C00050000|623=1|624=1|600=XYZ|611=20270115|612=55|608=OC|624=2"
    reports = ofp.ask("AB", f"11=spread|54=1|38=4|40=2|44=1.60|55=XYZ|{legs}")
    assert sorted(of(each, 442, 54, 32, 31) for each in reports[1:]) == [
        ("2", "1", "4", "2.10"),
        ("2", "2", "4", "0.50"),
        ("3", "1", "4", "1.60"),
    ]
    assert of(ofp.ask("S", f"117=q|{CALL}|132=2.00|134=1")[0], 35, 379) == ("j", "q")


def test_a_fill_outlasts_a_killed_gateway_and_no_order_is_entered_twice(exchange):
    first, order = exchange.connect("router"), f"11=one|{CALL}|54=1|38=30|40=2|44=2.03"
    first.ask("D", order)
    os.kill(killed := exchange.gateway.pid, signal.SIGKILL)
    assert first.next() is None
    exchange.type("mm1: sell 10 @ 2.03")

    def reconnect():
        with suppress(ConnectionRefusedError):
            return exchange.connect("router", sent=first.sent)

    second = eventually(lambda: exchange.gateway.pid != killed and reconnect())
    second.send("2", f"7={len(first.received) + 1}|16=0")
    second.send("D", f"43=Y|122={now()}|{order}", number=2)
    second.send("D", f"97=Y|{order}")
    second.settle()
    assert {each[17] for each in second.received if 32 in each} == {"router-2"}
    assert fills(second, "one")[0] == (10, "2.03")
    exchange.second()
    assert [each.open for each in exchange.desk.view.blotter("router").orders.values()] == [20]


def test_the_example_client_gets_its_fill(exchange):
    exchange.desk.request(SetClock(paused=False))
    example = Path(__file__).parents[3] / "examples/fix_client.py"
    command = [sys.executable, example, str(exchange.gateway.port)]
    assert "customer: " in subprocess.check_output(command, text=True, timeout=60)
