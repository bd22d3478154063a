"""A real QuickFIX client, with validation on and our dictionaries."""

import shutil
import subprocess
from pathlib import Path
from threading import Timer

import pytest

from boxterm.fix import dictionary

CALL = "55=XYZ270115C00050000"
SETTINGS = """[SESSION]
ConnectionType=initiator
BeginString={version}
SenderCompID=OFP1
TargetCompID=BOXTERM
SocketConnectHost=127.0.0.1
SocketConnectPort={port}
StartTime=00:00:00
EndTime=00:00:00
HeartBtInt=30
FileStorePath={folder}
UseDataDictionary=Y
DataDictionary={dictionary}
[DEFAULT]
ReconnectInterval=1
"""

pytestmark = pytest.mark.skipif(
    not (Path("/usr/include/quickfix").is_dir() and shutil.which("g++")),
    reason="QuickFIX (libquickfix-dev) or g++ is not installed",
)


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    built = tmp_path_factory.mktemp("quickfix") / "client"
    source = Path(__file__).with_name("quickfix_client.cpp")
    command = ["g++", "-std=c++14", "-w", source, "-o", built, "-lquickfix", "-pthread"]
    subprocess.run(command, check=True)
    return built


@pytest.mark.parametrize("version", dictionary.VERSIONS)
def test_it_runs_each_auction_responds_and_recovers_a_fill(exchange, program, version, tmp_path):
    xml = Path(dictionary.__file__).with_name("dictionaries") / f"{version.replace('.', '')}.xml"
    terms = {"version": version, "port": exchange.gateway.port, "folder": tmp_path}
    (tmp_path / "settings").write_text(SETTINGS.format(**terms, dictionary=xml))
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([program, tmp_path / "settings"], **pipes) as client:
        watchdog = Timer(60, client.kill)
        watchdog.daemon = True
        watchdog.start()

        def say(line):
            print(line, file=client.stdin, flush=True)

        def until(*parts):
            for line in client.stdout:
                assert not line.startswith("invalid"), line
                if all(part in line for part in parts):
                    return line
            pytest.fail(f"QuickFIX never had {parts}")

        until("logon")
        for letter, size, more in (
            ("C", 50, ""),
            ("B", 500, "|453=1|448=fund"),
            ("G", 9, ""),
            ("X", 5, ""),
        ):
            sides = f"552=2|54=1|11={letter}|38={size}|204=0|54=2|11={letter}2|38={size}{more}"
            say(f"35=s|548={letter}|9383={letter}|{CALL}|40=2|44=2.05|{sides}")
            until(f"|11={letter}|", "|150=0|")
            exchange.second()
            until(f"|11={letter}|", "|39=2|", f"|14={size}|")
        exchange.type("strategy buy 1 XYZ Jan 50 C sell 1 XYZ Jan 55 C")
        exchange.type("fund: pip buy 10 @ 1.50 in s1")
        until("|35=6|", "|555=2|")
        exchange.type("fund: facilitate buy 100 @ 2.05")
        auction = until("|35=6|", "|27=100|").partition("|23=")[2].partition("|")[0]
        say(f"35=D|11=r|23={auction}|{CALL}|54=2|38=30|40=2|44=2.04")
        until("|11=r|", "|150=0|")
        say("out")
        until("logout")
        exchange.second()
        say("in")
        assert "|43=Y|" in until("|11=r|", "|32=30|", "|31=2.04|")
        watchdog.cancel()
