"""What a label stands for."""

import pytest

from boxterm.language.parser import parse
from tests.support.trading import XYZ, play


@pytest.mark.parametrize(
    ("script", "label", "id"),
    [
        ("ofp1: buy 1 @ 1 as b\nofp1: buy 1 @ 1 as B", "b", "o2"),
        ("ofp1: buy 1 @ 1\nofp1: buy 1 @ 1 as o1", "o1", "o2"),
        ("ofp1: buy 1 @ 1 as for for professional", "for", "o1"),
        ("mm1: quote 1 @ 1 / - as my-q_2\nmm1: quote - / 1 @ 2", "my-q_2.ask", "q1.ask"),
    ],
    ids=["moves when used again", "wins over an id", "may be a keyword", "follows a quote"],
)
def test_a_label(script, label, id):
    assert parse(f"expect fill {label} none", play(script).scope).action.order == id


def test_a_rejected_order_takes_the_label_from_an_earlier_one():
    player = play("ofp1: buy 1 @ 1 as b\nofp1: buy 1 @ 3.01 as b")
    assert player.perform(parse("expect status b resting", player.scope)) == (None, "rejected")


def test_a_rejected_series_does_not_become_the_current_one():
    scope = play("series XYZ 1999-01-15 50 put").scope
    assert parse("ofp1: buy 1 @ 1", scope).action.instrument == XYZ
