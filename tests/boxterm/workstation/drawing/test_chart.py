"""The area chart."""

from boxterm.workstation.drawing import chart
from tests.support.desks import plain


def test_a_chart_stands_on_its_base_and_hangs_from_it():
    lines = chart.plot([-2, -1, 0, 1, 1.5, 2], 0, "{:+.0f}".format, 9, 4)
    assert plain(lines).splitlines() == ["+2┤    ▄█", "+0┤  ▁███", "  │██    ", "-2┤█     "]
