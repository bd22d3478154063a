"""What is offered for a half-typed line."""

import pytest

from boxterm.language.completion import complete, verb_of
from tests.support.trading import play


@pytest.fixture(scope="module")
def scope():
    return play("ofp1: facilitate buy 100 @ 2.05 as block").scope


@pytest.mark.parametrize(
    ("line", "endings"),
    [
        ("fac", {"facilitate"}),
        ("ofp1: FAC", {"facilitate"}),
        ("ofp1: facilitate ", {"buy", "sell"}),
        ("ofp1: buy 1 @ 2 for c", {"customer"}),
        ("ofp1: solicit buy 500 @ 2 with o", {"ofp1", "ofp2", "ofp3"}),
        ("ofp1: solicit buy 500 @ 2 with ofp2 for customer ", {"surrender", "ticket", "in", "as"}),
        ("mm1: respond 1 @ 2 to ", {"a1", "block"}),
        ("ofp1: cancel bl", {"block"}),
        ("expect status block r", {"resting", "returned", "rejected"}),
        ("ofp1: buy ", set()),
        ("nonsense ", set()),
        ("ofp1: buy 1 @ 2 # a comment ", set()),
        ("# ", set()),
        ("buy \x00", set()),
    ],
)
def test_the_next_word(scope, line, endings):
    start = line.rfind(" ") + 1
    assert {(each.start, each.text) for each in complete(line, scope)} == {
        (start, ending) for ending in endings
    }


def test_a_series_is_completed_across_its_words(scope):
    line = "ofp1: buy 1 @ 2 in xyz ja"
    assert [line[: each.start] + each.text for each in complete(line, scope)] == [
        "ofp1: buy 1 @ 2 in XYZ Jan 50 C"
    ]


@pytest.mark.parametrize(
    ("line", "name"),
    [("ofp1: SOLICIT b", "solicit"), ("note then: buy", "note"), ("buy 1 # why: cheap", "buy")],
)
def test_the_verb_being_typed(line, name):
    assert verb_of(line).name == name


@pytest.mark.parametrize("line", ["", "ofp1:", "soli", "\x00"])
def test_no_verb_yet(line):
    assert verb_of(line) is None
