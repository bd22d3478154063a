"""The picture of an auction on the narrowest screen."""

import pytest

from boxterm.picture.building import of_ended
from boxterm.scenarios.player import Player
from boxterm.scenarios.sandbox import Sandbox
from boxterm.scenarios.scenario import Scenario
from boxterm.workstation.drawing.picture_lines import PictureLines
from tests.support.desks import plain
from tests.support.scenario_files import FILES

WIDTH = 76  # inside the frame


@pytest.fixture(scope="module")
def pictures():
    found = []
    for path in FILES.values():
        player = Player(Sandbox())
        list(player.play(Scenario.load(path)))
        view = player.exchange.view
        found += [of_ended(each.explanation, view) for each in view.explained]
    return found


def test_nothing_in_a_ladder_is_cut_off(pictures):
    for picture in pictures:
        text = plain(PictureLines(picture, WIDTH).ladder())
        assert "…" not in text, text
        for row in picture.rows:
            labels = " ".join(share.label for share in row.shares)
            assert set(f"{row.about} {row.remark or labels}".split()) <= set(text.split()), text


def test_the_columns_stay_put_as_the_steps_are_handed_out(pictures):
    for picture in (each for each in pictures if each.rows):
        stages = (picture.up_to(step) for step in range(len(picture.steps) + 1))
        headings = {plain(PictureLines(s, WIDTH).ladder(finished=picture)[:1]) for s in stages}
        assert len(headings) == 1, headings
