"""Every lesson can be passed and can be failed, and a trainer's mistakes are named."""

from pathlib import Path

import pytest
from click.testing import CliRunner

from boxterm.cli import cli
from boxterm.training.lessons import lesson
from boxterm.training.lessons.verification import play_through

LESSONS = lesson.shipped()
TASKS = [
    pytest.param(each, task, id=f"{each.name}-{number}")
    for each in LESSONS
    for number, task in enumerate(each.tasks, 1)
]
SMALL = """participant you ofp
series XYZ 2027-01-15 50 call
task Bid for ten.
solution buy 10 @ 2.00 as o
wrong buy 5 @ 2.00 as o
expect bbo 10 @ 2.00 / -
"""


def boxterm(*arguments):
    return CliRunner().invoke(cli, [str(each) for each in arguments])


@pytest.mark.parametrize(("each", "task"), TASKS)
def test_the_solution_passes_and_the_wrong_play_fails(each, task):
    solved = play_through(each, task)
    assert solved.misses == []
    assert solved.rules
    assert play_through(each, task, "wrong").misses
    assert play_through(each, task, "nothing").misses
    assert task.hint and task.debrief


@pytest.mark.parametrize("each", LESSONS, ids=lambda each: each.name)
def test_a_run_plays_the_solution(each):
    assert boxterm("run", each.scenario.source).exit_code == 0


def test_a_failure_says_what_happened_instead():
    first = LESSONS[0]
    (miss,) = play_through(first, first.tasks[1], "wrong").misses
    assert miss.text == "Your firm's sale: wanted 40 @ 2.04, got none."


def test_the_list_needs_no_terminal():
    listed = boxterm("learn", "--list").output
    assert len({each.name for each in LESSONS}) == len(LESSONS) >= 16
    assert all(each.name in listed for each in LESSONS)
    assert "✓" not in listed


def test_an_unknown_name_gives_the_nearest():
    result = boxterm("learn", "surender")
    assert result.exit_code == 2
    assert "Did you mean 'surrender'?" in result.output


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("solution buy", "solution bye", 4, "not 'bye'"),
        ("wrong buy 5", "wrong buy 10", 5, "passes every check"),
        ("wrong buy 5 @ 2.00 as o", "wrong cancel nothing", 5, "no order 'nothing'"),
        ("bbo 10", "bbo 11", 6, "The solution does not pass"),
        ("expect bbo 10 @ 2.00 / -", "", 3, "checks nothing"),
        ("task Bid for ten.", "", 4, "after a 'task' line"),
        ("task Bid for ten.", "teaches surender", 3, "Did you mean 'surrender'?"),
        ("participant you", "participant me", 1, "the trainee's role"),
    ],
)
def test_a_broken_file_names_its_line(tmp_path, old, new, line, cause):
    path = tmp_path / "own.box"
    path.write_text(SMALL.replace(old, new))
    result = boxterm("learn", path)
    assert result.exit_code == 2
    assert f"own.box:{line}" in result.output
    assert cause in result.output


def test_an_order_for_a_customer_does_not_pass_for_the_firms_hedge(tmp_path):
    source = Path(lesson.__file__).parent / "ofp" / "12-hedging.box"
    path = tmp_path / "hedging.box"
    text = source.read_text().replace(
        "wrong buy 40 @ 2.10 for broker-dealer", "wrong buy 40 @ 2.10"
    )
    path.write_text(text)
    loaded = lesson.load(path, "hedging")
    assert play_through(loaded, loaded.tasks[0], "wrong").misses


@pytest.mark.parametrize(
    ("name", "task", "play", "rules"),
    [
        ("solicitation", 0, "solution", {"no-notice", "solicitation-cross"}),
        ("solicitation", 0, "wrong", {"no-notice"}),  # the cross itself was right
        ("solicitation", 0, "nothing", set()),
        ("order-types", 0, "solution", {"fill-and-kill"}),
        ("order-types", 1, "wrong", {"iso"}),
        ("fast-pip", 1, "wrong", {"deadline"}),  # the right price, too late
    ],
)
def test_a_result_counts_only_towards_the_rules_that_it_turned_on(name, task, play, rules):
    (each,) = (each for each in LESSONS if each.name == name)
    assert set(play_through(each, each.tasks[task], play).rules) == rules


def test_what_is_taught_before_the_first_task_holds_until_a_task_says_otherwise(tmp_path):
    path = tmp_path / "own.box"
    task = SMALL[SMALL.index("task") :]
    path.write_text(f"teaches size\n{SMALL}teaches tick\nexpect status o resting\n{task}")
    own = lesson.load(path, "own")
    assert [play_through(own, task).rules for task in own.tasks] == [["size", "tick"], ["size"]]
    assert play_through(own, own.tasks[0], "wrong").rules == ["size"]
