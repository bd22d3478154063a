"""Every demo runs to its end, and the market does what the narration says."""

import pytest

from boxterm.training.demos import demo
from tests.support.trading import failures


@pytest.mark.parametrize("each", demo.shipped(), ids=lambda each: each.name)
def test_it_runs_to_its_end(each):
    scenario = each.scenario
    assert any(line.startswith("expect ") for line in scenario.lines)
    assert failures(scenario) == []


def test_step_back_and_the_hidden_responses(play):
    terminal = play("demo", "solicitation-improved", size=(80, 24))
    terminal.wait_for("1 of 3")
    terminal.press("right")
    terminal.wait_for("2 of 3, paused")
    terminal.wait_for("mm1 300 @ 2.04, mm2 200 @ 2.03")
    terminal.press("left")
    terminal.wait_for(lambda screen: "1 of 3, paused" in screen and "mm1 300" not in screen)
    terminal.press("right", "right", "space")
    terminal.wait_for("3 of 3, the end")
    terminal.wait_for("Sec. 31(b)(ii)(3)")
    terminal.press("ctrl+q")
    assert terminal.wait_exit() == 0


def test_a_small_screen_scrolls_to_the_steps_that_the_story_has_reached(play, tmp_path):
    (pip,) = (each for each in demo.shipped() if each.name == "pip")
    lines = [line for line in pip.scenario.lines if not line.startswith("note")]
    at = lines.index("why a")
    path = tmp_path / "own.box"
    path.write_text("\n".join([*lines[:at], "note First.", "why a", "note Then.", lines[-1]]))
    terminal = play("demo", path, size=(80, 24))
    terminal.wait_for("Customers fill first")
    terminal.press("right")
    terminal.wait_for("7150(g)(4)")
