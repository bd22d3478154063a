"""Fitting styled text to its room."""

import pytest

from boxterm.workstation.drawing.spans import Span, shortened, text_of, width_of, wrap
from tests.support.desks import plain


@pytest.mark.parametrize(
    ("figure", "width", "shown"),
    [
        ("-$86,125", 8, "-$86,125"),
        ("-$86,125", 7, "-$86.1k"),
        ("-178,147", 6, "-178k"),
        ("+$12,345,678", 7, "+$12.3M"),
        ("unrealised", 7, "unrealised"),
    ],
)
def test_a_figure_is_shortened_only_as_far_as_it_must_be(figure, width, shown):
    assert shortened(Span(figure), width).text == shown


@pytest.mark.parametrize("width", [8, 13, 30])
def test_wrapping_loses_nothing(width):
    text = "30/90 x 30 = 10 for 株式会社 and averyveryverylongword"
    lines = wrap([Span(text)], width, 2)
    assert max(map(width_of, lines)) <= width
    assert "".join(plain(lines).split()) == text.replace(" ", "")


def test_no_line_starts_with_the_punctuation_after_a_styled_word():
    line = [Span("It is a "), Span("block", "bold"), Span(", which is large.")]
    assert [text_of(each).strip() for each in wrap(line, 13)] == [
        "It is a",
        "block, which",
        "is large.",
    ]
