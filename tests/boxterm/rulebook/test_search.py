import pytest
from click.testing import CliRunner

from boxterm.cli import cli
from boxterm.rulebook.search import nearest, search
from engine.rulebook import RULES
from tests.support.terminal import BOXTERM, Terminal


def rules(*arguments):
    return CliRunner().invoke(cli, ["rules", *arguments])


@pytest.mark.parametrize(
    ("query", "title"),
    [
        ("surrender", "Surrender Quantity"),
        ("31(b)(ii)(4)", "Surrender Quantity"),
        ("Rule 7270 (B)(ii)(4)", "Surrender Quantity"),
        ("7240(a)(5)", "The Extended cNBBO"),
        ("7240(d)(4)", "Implied Orders"),
        ("17(b)", "Trading with your own customer"),
        ("7130(b)(4)", "An order on the other side trades at once"),
        ("7150(g)(3)", "Quality Market Makers"),
        ("IM-7140-1", "No standing arrangement to cross"),
        ("Chapter III, Section 4(f)", "Hedging ahead of the order"),
        ("nbbo", "NBBO"),
        ("40%", "The OFP's 40%"),
    ],
)
def test_the_best_match(query, title):
    assert search(query)[0].title == title


@pytest.mark.parametrize(
    ("query", "start"),
    [("Sec. 31 .03",) * 2, ("31.03", "Sec. 31 .03"), ("7150(g)",) * 2, ("7270", "Sec. 31")],
)
def test_a_paragraph_finds_all_that_is_under_it(query, start):
    under = {
        rule
        for rule in RULES.values()
        if any(each.startswith(start) for each in (rule.citation.paragraph, *rule.also))
    }
    assert set(search(query)) == under != set()


def test_every_rule_is_found_by_its_paragraph_and_first_by_its_id():
    for id, rule in RULES.items():
        assert rule in search(rule.citation.paragraph)
        assert search(id)[0] == rule


@pytest.mark.parametrize("query", ["(", "[bold]", "²", "7150(z)", "9999", "日本", "x" * 5000])
def test_whatever_is_typed_there_is_something_to_show(query):
    assert search(query) or nearest(query)


def test_no_match_names_the_nearest():
    result = rules("surender")
    assert result.exit_code == 1
    assert "Surrender Quantity" in result.stderr


def test_a_paragraph_with_no_entry_is_not_answered_with_another_in_silence():
    result = rules("31(b)(ii)(4)(a)")
    assert "The nearest:" in result.stderr and "Surrender Quantity" in result.stderr


def test_the_ids_that_a_lesson_names_are_shown():
    assert all(id in rules().output for id in RULES)


def test_the_whole_rulebook():
    output = rules().output
    assert all(rule.title in output for rule in RULES.values())
    assert "2010 to 2016, not today's rulebook" in output


def test_an_example_is_shown_and_run():
    assert "mm1: respond 20 @ 2.04" in rules("40%").output
    assert "ofp1 SOLD 40 @ 2.05" in rules("40%", "--run").output
    assert rules("--run").exit_code == 2


@pytest.mark.parametrize("query", [[], ["surrender"], ["NBBO"]])
def test_it_fits_eighty_columns(query):
    result = CliRunner().invoke(cli, ["rules", *query], env={"COLUMNS": "80"})
    assert 60 < max(map(len, result.output.splitlines())) <= 80


def test_what_is_longer_than_the_screen_goes_to_the_pager():
    env = {"PAGER": "sed -n 1s/^/paged:/p"}
    with Terminal([*BOXTERM, "rules", "surrender"], (80, 24), env) as terminal:
        terminal.wait_for("paged:Sec. 31(b)(ii)(4)  Surrender Quantity")


def test_a_misspelt_subcommand_gets_the_nearest():
    result = CliRunner().invoke(cli, ["rulse"])
    assert result.exit_code == 2
    assert "Did you mean 'rules'?" in result.output
