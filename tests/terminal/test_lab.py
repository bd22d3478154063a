"""A tester's session in the lab: build an auction, vary it, undo it and hand it over."""

import re
import subprocess

import pytest

from tests.support.recordings import failures, record_scenario
from tests.support.terminal import BOXTERM
from tests.support.trading import SCENE

AUCTION = """away 100 @ 2.00 / 100 @ 2.10
ofp1: facilitate buy 100 @ 2.06 as a
mm1: respond 30 @ 2.05 as r
wait 1s
"""


def test_from_an_empty_market_to_a_page_and_a_test(play, tmp_path):
    lab = play("lab", size=(80, 24))
    lab.wait_for("as anyone")
    for line in AUCTION.splitlines()[:3]:
        lab.command(line)
        lab.wait_for(f"✓ {line[:12]}")
    lab.wait_for(lambda screen: "FACILITATION" in screen and re.search("2.05  mm1 .* 30", screen))
    lab.press("Z")
    lab.wait_for(lambda screen: "Undone" in screen and "2.05  mm1" not in screen)
    lab.press("Y")
    lab.wait_for("Redone")
    lab.press(".")
    lab.wait_for("the OFP keeps 70 of 100")
    lab.press("down", "down", "down", "+", "+", "left")
    lab.wait_for(lambda screen: re.search(r"2.04  mm1 .* 50 .* 30 +50", screen))
    lab.press("u")
    lab.wait_for(lambda screen: re.search(r"2.05  mm1 .* 50 .* 30 +50", screen))
    lab.press("W")
    lab.wait_for("The report is in facilitation-a1.html")
    lab.press("ctrl+s")
    lab.wait_for("Saved to facilitation-a1.box")
    lab.press("L", *"mm1 sold")
    lab.wait_for(lambda screen: "mm1 SOLD 30 @ 2.05" in screen and "BOUGHT" not in screen)
    assert "vary r 50" in (tmp_path / "facilitation-a1.html").read_text()
    saved = (tmp_path / "facilitation-a1.box").read_text().splitlines()
    assert "expect varied fill mm1-response 50 @ 2.05" in saved and failures(saved) == []


@pytest.mark.parametrize("kind", ["box", "boxrec"])
def test_a_file_opens_at_its_last_auction_and_is_not_changed(play, tmp_path, kind):
    path = tmp_path / f"a.{kind}"
    path.write_text(SCENE + AUCTION) if kind == "box" else record_scenario(path, SCENE + AUCTION)
    before = path.read_bytes()
    lab = play("lab", path)
    lab.wait_for("the OFP keeps 70 of 100")
    lab.command("vary a1 49")
    lab.wait_for("needs at least 50 contracts")
    lab.wait_for("Sec. 31")
    lab.press("ctrl+q")
    assert lab.wait_exit() == 0 and path.read_bytes() == before


def test_piped_lines_go_to_the_shell():
    lines = AUCTION + "vary r 60\nexpect varied fill a.contra 40 @ 2.06\nwhy\nlog rejected"
    done = subprocess.run([*BOXTERM, "lab"], input=lines, capture_output=True, text=True)
    assert done.returncode == 0
    assert "After: mm1 60 @ 2.05, ofp1 40 @ 2.06" in done.stdout
    assert "The order: mm1 30 @ 2.05, ofp1 40 @ 2.06, ofp1 30 @ 2.06" in done.stdout
