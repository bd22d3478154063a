"""Every demo runs to its end, and the market does what the narration says."""

import re
import shutil

import pytest

from boxterm.errors import ExplainedWarning
from boxterm.training.demos import demo
from tests.support.trading import SCENE, failures

AUCTION = """ofp1: facilitate buy 100 @ 2.06 as a
mm1: respond 100 @ 2.06
wait 1s
"""


@pytest.mark.parametrize("each", demo.shipped(), ids=lambda each: each.name)
def test_it_runs_to_its_end(each):
    scenario = each.scenario
    assert any(line.startswith("expect ") for line in scenario.lines)
    assert failures(scenario) == []


def test_an_unreadable_demo_costs_only_itself(tmp_path, monkeypatch):
    names = [each.name for each in demo.shipped()]
    assert len(names) == len(list(demo.FOLDER.glob("*.box")))
    monkeypatch.setattr(demo, "FOLDER", shutil.copytree(demo.FOLDER, tmp_path / "demos"))
    (demo.FOLDER / "01-tour.box").write_text("participant")
    with pytest.warns(ExplainedWarning, match="The demo 'tour' cannot be read"):
        assert [each.name for each in demo.shipped()] == names[1:]


def test_step_back_and_the_hidden_responses(play):
    terminal = play("demo", "solicitation-improved", size=(80, 24))
    terminal.wait_for("1 of 3")
    terminal.press("right")
    terminal.wait_for("2 of 3, paused")
    terminal.wait_for(lambda screen: re.search(r"2.04  mm1 .* 300.*\n.*2.03  mm2 .* 200", screen))
    terminal.press("left")
    terminal.wait_for(lambda screen: "1 of 3, paused" in screen and "2.04" not in screen)
    terminal.press("right", "right", "space")
    terminal.wait_for("3 of 3, the end")
    terminal.wait_for("Sec. 31(b)(ii)(3)")
    terminal.press("ctrl+q")
    assert terminal.wait_exit() == 0


def test_a_file_with_no_notes_is_narrated_varied_and_recorded(play, tmp_path):
    path = tmp_path / "own.box"
    path.write_text(f"{SCENE}{AUCTION}vary a 200")
    terminal = play("demo", path, size=(80, 24))
    terminal.wait_for("Facilitation a1 starts: a customer buys 100")
    terminal.press("right")
    terminal.wait_for("Facilitation a1 has ended")
    terminal.press("right")
    terminal.wait_for("What if: vary a 200")
    terminal.wait_for("40% of the whole 200, which is 80")
    terminal.press("down", "+")  # the presenter's own question stops the story
    terminal.wait_for("The demo waits")
    terminal.wait_for("40% of the whole 210, which is 84")
    terminal.press("ctrl+q")
    assert terminal.wait_exit() == 0
    report = play("report")
    assert report.wait_exit() == 0
    assert "the OFP keeps 40 of 100" in (tmp_path / "facilitation-a1.html").read_text()
