"""A line that is wrong gets a column, a cause and the nearest form, and never a crash."""

from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from boxterm.language.completion import complete
from boxterm.language.directives import Statement
from boxterm.language.errors import LanguageError
from boxterm.language.parser import parse
from boxterm.scenarios.scenario import Scenario
from tests.support.trading import SCENE, failures, play

SCRIPT = """series XYZ 2027-01-22 50 call as x
mm1: quote 10 @ 2.00 / 10 @ 2.10 as q
away 10 @ 2.01 / 10 @ 2.09 on cboe
ofp1: buy 20 @ 2.09 for customer as order in XYZ Jan 22 50 C
ofp1: amend order 5 @ 2.10
ofp1: solicit buy 500 @ 2.05 with ofp2 surrender 5 as a
mm2: respond 5 @ 2.04 to a replace
mm2: pull a
mm1: cancel q.bid
wait 1s
expect fill a 500 @ 2.05
expect status a.contra filled"""


@pytest.fixture(scope="module")
def scope():
    return play(SCRIPT).scope


# `^` marks the column, and is not part of the line.
@pytest.mark.parametrize(
    ("marked", "cause", "hint"),
    [
        ("ofp1: ^facilitat buy 50 @ 2", "not a command", "facilitate buy|sell QTY @ PRICE"),
        ("^ofp1 buy 1 @ 2", "not a command", "ofp1: buy"),
        ("^buy 1 @ 2", "who acts", "ofp1:"),
        ("^opf1: buy 1 @ 2", "no participant 'opf1'", "'ofp1'"),
        ("^ofp1: wait 1s", "No participant does", "wait DURATION"),
        ("ofp1: buy 1 @ ^2,050", "ambiguous", "2.050 or 2050"),
        ("ofp1: buy 1 @ ^2.055", "finer than a cent", "QTY @ PRICE"),
        ("ofp1:\tbuy\u00a0^1,00 @ 2", "three digits", "QTY @ PRICE"),
        ("ofp1: buy ^1.000 @ 2", "whole number", "QTY @ PRICE"),
        ("ofp1: buy 1 ^2", "'@'", "QTY @ PRICE"),
        ("ofp1: buy 1 @ ^", "a price", "QTY @ PRICE"),
        ("ofp1: buy 1 @ 2 for ^custmer", "custmer", "'customer'"),
        ("ofp1: buy 1 @ 2 as b ^as c", "twice", "QTY @ PRICE"),
        ("ofp1: buy 1 @ 2 as ^ALL", "reserved", "QTY @ PRICE"),
        ("ofp1: buy 1 @ 2 as ^1st", "a letter", "QTY @ PRICE"),
        ("ofp1: buy 1 @ 2 in ^XYZ Jan 50 C", "2027-01-15 50 C or XYZ Jan22", "QTY @ PRICE"),
        ("ofp1: solicit buy 500 @ 2 ^", "solicited party", "with NAME"),
        ("ofp1: solicit buy 500 @ 2 ^surender 5", "surender", "'surrender'"),
        ("ofp1: cancel ^ordr", "no order 'ordr'", "'order'"),
        ("expect fill ^q none", "not one order", "q.bid or q.ask"),
        ("expect nbbo 2.00 ^2.10", "'/'", "expect nbbo BID / ASK"),
        ("series XYZ ^2027-02-30 50 call", "not a date", "YYYY-MM-DD"),
        ("wait ^1", "not a duration", "wait DURATION"),
        ("wait ^0.5ms", "finer than a millisecond", "wait DURATION"),
    ],
)
def test_an_error(scope, marked, cause, hint):
    with pytest.raises(LanguageError) as caught:
        parse(marked.replace("^", ""), scope)
    assert caught.value.column == marked.index("^") + 1
    assert cause in caught.value.cause
    assert hint in caught.value.hint


def read(line, scope):
    """A statement, nothing, or None after an error that points into the line."""
    assert all(0 <= each.start <= len(line) for each in complete(line, scope))
    try:
        statement = parse(line, scope)
    except LanguageError as error:
        assert error.cause
        assert 1 <= error.column <= len(line) + 2
        return None
    assert statement is None or isinstance(statement, Statement)
    return statement


@settings(derandomize=True, database=None, deadline=None, max_examples=300)
@given(st.sampled_from(["", "ofp1: buy ", "ofp1: buy 1 @ ", "wait ", "note "]), st.text())
def test_any_text_is_a_statement_or_a_language_error(scope, start, text):
    read(start + text, scope)


def test_a_mangled_line_is_refused_or_runs():
    lines = SCRIPT.splitlines()
    words = [*SCRIPT.split(), "", "-", "0", "$", "-1", "²", "ß", ".", "#", "9" * 15, "q.", "e1"]
    random, ran = Random(1), 0
    for _ in range(150):
        player = play("\n".join(lines[: random.randint(1, 10)]))
        for line in lines:
            mangled = line.split()
            mangled[random.randrange(len(mangled))] = random.choice(words)
            if statement := read(" ".join(mangled), player.scope):
                player.perform(statement)
                ran += 1
    assert ran > 50


def test_a_failure_is_reported_whatever_separates_its_words():
    lines = [*SCENE.splitlines(), "ofp1: notify", "expect\u200brejected # pasted from a web page"]
    assert failures(Scenario.of("f", lines)) == ["f:9: expected rejected, but got accepted"]
