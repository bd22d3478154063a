"""The words that only a seat has a use for."""

import pytest

from boxterm.language.directives import RewindBy, RewindTo, Save
from boxterm.language.errors import LanguageError
from boxterm.language.parser import parse
from engine.protocol.wire import RemoveSeat, Reveal, Rewind

HOUR = 3_600_000


@pytest.mark.parametrize(
    ("line", "action"),
    [
        ("save", Save()),
        ("save A1", Save("a1")),
        ("save to to", Save(None, "to")),
        ("save cases/Odd.box # why", Save(None, "cases/Odd.box")),
        ("SAVE a1 TO C:\\My  Cases\\#1.box", Save("a1", "C:\\My  Cases\\#1.box")),
        ("rewind", Rewind()),
        ("rewind a1", Rewind(auction="a1")),
        ("rewind 1.5 s", RewindBy(1500)),
        ("rewind 9:30:07.4", RewindTo(9 * HOUR + 30 * 60_000 + 7400)),
        ("reveal on", Reveal(True)),
        ("remove Observer-1", RemoveSeat("observer-1")),
    ],
)
def test_forms(line, action):
    assert parse(line).action == action


@pytest.mark.parametrize("line", ["save a1 to", "rewind 9:30", "rewind 25:00:00", "rewind 5"])
def test_bad_forms(line):
    with pytest.raises(LanguageError):
        parse(line)


def test_a_rewind_is_worked_out_from_the_clock():
    assert RewindBy(1500).request(2000) == Rewind(500)
    assert RewindBy(5000).request(2000) == Rewind(0)
    ten_thirty = RewindTo(10 * HOUR + HOUR // 2)
    assert ten_thirty.request(2 * HOUR) == Rewind(HOUR)
    assert ten_thirty.request(26 * HOUR) == Rewind(25 * HOUR)
