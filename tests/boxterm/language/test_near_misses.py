"""A line that is nearly right is understood, or answered with the line to type."""

from datetime import date

import pytest

from boxterm.language import directives, reference
from boxterm.language.errors import LanguageError
from boxterm.language.parser import VERBS, parse
from boxterm.plaintext.reports import report_lines
from engine.protocol.instruments import Right, Series
from tests.support.trading import XYZ, play


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("as mm1 buy 5 @ 2.05", "mm1: buy 5 @ 2.05"),
        ("series ABC Jan 50 C", "series ABC 2027-01-15 50 call"),
        ("series abc dec 47.5 put tick standard", "series ABC 2026-12-18 47.5 put tick standard"),
        ("series ABC Jan 8 2028 50 C", "series ABC 2028-01-08 50 call"),
        ("series ABC270115C00050000", "series ABC 2027-01-15 50 call"),
        ("buy 10x2.00", "buy 10 @ 2.00"),
        ("quote 10x2.00 / 20 x 2.10", "quote 10 @ 2.00 / 20 @ 2.10"),
        ("respond 100 2.04", "respond 100 @ 2.04"),
        ("sell 5 market", "sell 5 @ market"),
        ("pip buy 10 @ 2.08 auto-match 2.05", "pip buy 10 @ 2.08 auto-match to 2.05"),
        ("bots off", "crowd off"),
        ("teaches 31(b)(iii)", "teaches no-notice"),
        ("teaches Sec. 17 .04", "teaches pre-disclosure"),
    ],
)
def test_what_can_mean_only_one_thing(typed, meant):
    assert parse(typed) == parse(meant)


@pytest.mark.parametrize(
    ("typed", "line"),
    [
        ("away 2.00/2.10 on EAST", "away 100 @ 2.00 / 100 @ 2.10 on EAST"),
        ("mm1: respond sell 150 @ 2.04", "mm1: respond 150 @ 2.04"),
        ("10x2.00", "buy 10 @ 2.00"),
    ],
)
def test_the_very_line_to_type(typed, line):
    with pytest.raises(LanguageError) as caught:
        parse(typed)
    assert caught.value.hint.endswith(f": {line}") and parse(line)


def test_two_whole_numbers_are_not_guessed_at():
    with pytest.raises(LanguageError, match="Expected '@'"):
        parse("buy 10 2")


@pytest.mark.parametrize("verb", ["restart", "remove", "cancel", "rewind", "disconnect"])
def test_no_suggestion_is_destructive(verb):
    for typed in ("status", "improve", verb[:-1], verb + "x"):
        with pytest.raises(LanguageError) as caught:
            parse(typed)
        assert VERBS[verb].usage not in caught.value.hint


def test_save_takes_a_word_that_is_no_auction_for_a_file():
    scope = play("").scope
    assert parse("save pip2", scope).action == directives.Save(None, "pip2")
    with pytest.raises(LanguageError, match="no auction 'a9'"):
        parse("save a9", scope)


@pytest.mark.parametrize("verb", [None, "sell"])
def test_help_has_the_common_options(verb):
    text = "\n".join(reference.help_lines(verb))
    assert all(option in text for option in ("NAME:", "for ACCOUNT", "as LABEL"))


@pytest.mark.parametrize("name", ["अमित", "İpek", "Jose\u0301"])
def test_names_in_any_script(name):
    play(f"participant {name} mm\n{name}: buy 1 @ 2.00 as {name}\nexpect status {name} resting")


def test_an_accent_is_the_same_however_it_was_typed():
    play("participant Jose\u0301 mm\nJOS\u00c9: buy 1 @ 2.00\nexpect accepted")


def test_every_series_has_a_name_of_its_own():
    days = (date(2027, 1, 8), date(2027, 1, 15), date(2028, 1, 21), date(2028, 1, 8))
    listed = [Series("XYZ", day, 50_00, Right.CALL) for day in days]
    scope = play("".join(f"series XYZ {day} 50 call\n" for day in days)).scope
    assert [each.name.split(" 50")[0] for each in listed] == [
        "XYZ Jan8", "XYZ Jan", "XYZ Jan21 2028", "XYZ Jan8 2028",
    ]  # fmt: skip
    for each in listed:
        assert parse(f"select {scope.spoken(each.id)}", scope).action.instrument == each.id


def test_the_book_shows_market_orders_that_wait_for_the_opening():
    view = play("phase pre-open\nofp1: buy 10 @ market\nofp2: buy 5 @ opening").exchange.view
    assert report_lines(directives.ShowBook(XYZ), view)[1:] == ["  to buy 15 at the market"]


def test_auctions_lists_the_ended_and_the_running():
    start = "ofp1: facilitate buy 100 @ 2.05\n"
    view = play(f"{start}wait 1s\n{start}").exchange.view
    ended, running = report_lines(parse("auctions").action, view)
    assert "a1" in ended and "keeps 100" in ended and "a2" in running and "running" in running
