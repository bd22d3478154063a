"""Every lesson can be passed and failed for the right reasons, and a trainer's slips are named."""

import re
import shutil
from datetime import UTC, datetime

import pytest
from click.testing import CliRunner

from boxterm.cli import cli
from boxterm.errors import ExplainedError, ExplainedWarning
from boxterm.language.directives import Wait
from boxterm.language.parser import parse
from boxterm.plaintext.narration import find_explanation
from boxterm.rulebook.glossary import terms_in
from boxterm.scenarios.sandbox import Sandbox
from boxterm.scenarios.seeding import seeded
from boxterm.session import one_key
from boxterm.training.lessons import attempt, lesson
from boxterm.training.lessons.lesson import Part, Turn
from boxterm.training.lessons.questions import LessonQuestion
from boxterm.training.lessons.standing import standings
from boxterm.training.lessons.verification import diagnosis, play_through
from boxterm.training.progress import Attempt
from boxterm.workstation.drawing.spans import text_of
from boxterm.workstation.forms import prefilled
from engine.protocol.commands import Respond
from engine.protocol.terms import Role
from engine.rulebook import RULES
from tests.support.desks import Trader

LESSONS = lesson.shipped()
BY_NAME = {each.name: each for each in LESSONS}
EACH_LESSON = pytest.mark.parametrize("each", LESSONS, ids=lambda each: each.name)
SEEDS = range(12)
RELEASED = """facilitation customers-first solicitation surrender filter order-types opening pip
complex extended-cnbbo exposure hedging respond better-price all-or-none exposed-order improve
quality fast-pip directed copip"""
NOT_TAUGHT = {
    "setup": "names and listings are the simulator's own",
    "seat": "so are seats",
    "setting": "and its settings",
    "resumed": "and its recordings",
    "restart": "and what it does after a crash",
    "size": "a bound on input, which no real order comes near",
    "price": "the same",
    "session": "it concerns a dropped connection, and no trade",
    "retired": "these order types no longer exist",
    "pip-crossed": "it only refuses a PIP in a market that has no valid price",
}
SMALL = """participant you ofp
series XYZ 2027-01-15 50 call
task Bid for ten.
solution buy 10 @ 2.00 as o
wrong buy 5 @ 2.00 as o
expect bbo 10 @ 2.00 / -
"""
FILLS = """question Who gets how many?
facilitate buy 100 @ 2.05 as a
wait 1s
why a
answer fills"""


def boxterm(*arguments):
    return CliRunner().invoke(cli, [str(each) for each in arguments])


def tasks_of(each, part=Part.TASK):
    return [task for task in each.tasks if task.part is part]


@EACH_LESSON
def test_over_many_seeds_the_solution_passes_and_each_mistake_gets_its_diagnosis(each):
    answers, sides = [], set()
    for drawn in map(each.with_seed, SEEDS):
        answers.append([])
        for task in drawn.tasks:
            if task.part is Part.QUESTION:
                question = LessonQuestion(drawn, task)
                assert question.attempt.misses == [] and question.mark(question.solution).right
                assert question.typical_mistakes and task.debrief and task.rules
                for wrong, because in question.typical_mistakes.items():
                    verdict = question.mark(wrong)
                    assert (verdict.right, verdict.diagnosis) == (False, because) and because
                assert len(question.lines(76)) + len(question.choices) <= 17
                answers[-1].append(question.solution)
                continue
            assert play_through(drawn, task).misses == []
            if task.part is Part.TASK:
                assert task.hint and task.debrief and task.wrong_plays
                assert play_through(drawn, task, idle=True).misses
                sides.add(tuple(drawn.move(n) for turn in task.turns for n in turn.solution))
            for mistake in task.wrong_plays:
                failed = play_through(drawn, task, mistake)
                was_refused = any(move.reply.rejection for move in failed.moves)
                assert failed.misses and (was_refused or diagnosis(failed) == mistake.because)
    assert len(sides) > 2, "another try is another problem"
    assert any(len(set(column)) > 1 for column in zip(*answers, strict=True))


@EACH_LESSON
def test_it_goes_see_predict_do_and_twist(each):
    assert re.fullmatch("e+q+t+q+", "".join(task.part[0] for task in each.tasks))
    assert boxterm("run", each.scenario.source).exit_code == 0


@EACH_LESSON
def test_no_one_key_passes_it(each):
    for drawn in map(each.with_seed, range(5)):
        asked = [LessonQuestion(drawn, t) for t in drawn.tasks if t.part is Part.QUESTION]
        for key in "0123":
            if all(question.solution == key for question in asked):
                # Choices are shuffled, so one key may fit by luck. The task then needs terms.
                (task,) = (task for task in drawn.tasks if task.part is Part.TASK)
                assert drawn.role == "ofp" and play_through(drawn, task, idle=True).misses


def test_customers_sell_as_well_as_buy():
    tasks = {BY_NAME["facilitation"].with_seed(seed).tasks[2].text.split()[2] for seed in SEEDS}
    assert tasks == {"buys", "sells"}


def test_only_housekeeping_rules_are_left_untaught():
    assert set(RULES) - {rule for each in LESSONS for rule in each.rules} == set(NOT_TAUGHT)


def test_a_term_is_defined_in_the_part_where_it_first_appears():
    defined = set()
    for each in LESSONS:
        for task in each.tasks:
            mistakes = (f"{m.text} {m.because}" for m in task.wrong_answers + task.wrong_plays)
            text = " ".join([task.brief, task.text, task.hint, task.right, task.debrief, *mistakes])
            defined.update(terms_in(", ".join(re.findall(r"\*(.*?)\*", text))))
            assert set(terms_in(re.sub(r"\{.*?\}", "", text))) <= defined, each.name


def test_a_failure_says_what_happened_and_not_what_should_have():
    each = BY_NAME["surrender"]
    task = each.tasks[2]
    short, generous = (play_through(each, task, play).misses for play in task.wrong_plays)
    assert [miss.text.partition(": ")[2] for miss in short] == [
        "none, which is not what the task asks."
    ]
    assert [miss.text for miss in generous] == [task.exactly]


def test_a_question_shows_the_picture_without_its_result():
    each = BY_NAME["ignored"]
    shown = "\n".join(map(text_of, LessonQuestion(each, each.tasks[1]).lines(100)))
    assert "mm1" in shown and "best bid" in shown
    assert not re.search("ignored|█|Gets", shown)


def test_the_lessons_of_the_first_release_keep_their_names():
    assert set(RELEASED.split()) <= set(BY_NAME)


@pytest.mark.parametrize(
    ("later", "day", "mark"),
    [([], 2, "✓"), ([False], 2, "↻"), ([False, True], 2, "✓"), ([], 30, "↻")],
)
def test_a_lesson_is_due_after_a_miss_or_three_weeks(later, day, mark):
    then = "2026-03-01T10:00:00+00:00"
    attempts = [Attempt(then, "lesson", "book", True, [], None)]
    attempts += [Attempt(then, "drill", "allocate", right, ["amend"], None) for right in later]
    found = standings(LESSONS, attempts, datetime(2026, 3, day, tzinfo=UTC))
    assert [each.value for each in found[:3]] == [mark, "▸", " "]


def test_a_mirror_turns_sides_and_prices_round_together():
    lines = ["mirror 2.05", "let n = 7", "note Buy ${n * 2} at 2.07, or 9.00", "away 5 @ 2.00 / -"]
    for seed in SEEDS:
        _, _, note, away = seeded("file", lines, seed)
        price, quoted = float(note.split()[4][:-1]), float(re.search(r"\d\.\d\d", away)[0])
        side, gap, form = ("Buy", 7, "5 @ {} / -") if "Buy" in note else ("Sell", -7, "- / 5 @ {}")
        assert note == f"note {side} 14 at {price:.2f}, or 9.00"
        assert (round(100 * (price - quoted)), away) == (
            gap,
            "away " + form.format(f"{quoted:.2f}"),
        )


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
        ("task Bid for ten.", "let n = 1\ntask Bid for $ten.", 4, "given 'ten' a value"),
        ("task Bid for ten.", "let n = 9 ** 9", 3, "not a sum"),
        ("task Bid for ten.", "question Why?\ntask Bid.", 3, "answer ..., or right TEXT"),
        ("task Bid for ten.", "question N?\nanswer 3\nwrong-answer 3\ntask Bid.", 4, "is right"),
        ("task Bid for ten.", "question N?\nright A\nwrong-answer A\ntask Bid.", 4, "is right"),
        ("task Bid for ten.", f"{FILLS}\nwrong-answer most\ntask Bid.", 7, "cannot be read"),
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
    path, text = tmp_path / "hedging.box", "\n".join(BY_NAME["hedging"].scenario.written)
    path.write_text(text.replace("wrong buy $h @ 2.10 for broker-dealer", "wrong buy $h @ 2.10"))
    loaded = lesson.load(path, "hedging")
    assert play_through(loaded, loaded.tasks[2], loaded.tasks[2].wrong_plays[0]).misses


@pytest.mark.parametrize(
    ("name", "play", "rules"),
    [
        ("solicitation", "solution", {"no-notice", "solicitation-cross", "solicitation-size"}),
        ("solicitation", 0, {"no-notice"}),  # the cross itself was right
        ("solicitation", "nothing", set()),
        ("order-types", 0, {"iso"}),
        ("fast-pip", "solution", {"pip-level", "deadline"}),
        ("fast-pip", 0, {"pip-level"}),  # in time, at the wrong price
        ("fast-pip", 1, {"deadline"}),  # the right price, too late
    ],
)
def test_a_result_counts_only_towards_the_rules_that_it_turned_on(name, play, rules):
    each = BY_NAME[name]
    task = tasks_of(each)[0]
    mistake = task.wrong_plays[play] if isinstance(play, int) else None
    assert set(play_through(each, task, mistake, idle=play == "nothing").rules) == rules


def test_what_is_taught_before_the_first_task_holds_until_a_task_says_otherwise(tmp_path):
    path = tmp_path / "own.box"
    task = SMALL[SMALL.index("task") :]
    path.write_text(f"teaches size\n{SMALL}teaches tick\nexpect status o resting\n{task}")
    own = lesson.load(path, "own")
    assert [play_through(own, task).rules for task in own.tasks] == [["size", "tick"], ["size"]]
    assert play_through(own, own.tasks[0], own.tasks[0].wrong_plays[0]).rules == ["size"]


@pytest.mark.parametrize(
    ("name", "number", "rules"),
    [
        ("customers-first", 1, ["block-professional"]),
        ("block-limits", 1, ["auction-firm", "initiator", "one-auction"]),
        ("solicitation", 1, ["solicited-market-maker", "solicited-self"]),
        ("book-priority", 0, ["solicitation-cross", "solicitation-cross"]),
        ("book-priority", 1, ["solicitation-book"]),
        ("book-priority", 2, ["solicitation-order"]),
        ("pip", 0, ["pip-primary"]),  # traced to its step, since the file names no rule
        ("pip", 1, ["pip-start", "pip-locking"]),
        ("improve", 1, ["pip-additional", "pip-additional"]),
        ("pip-queue", 1, ["pip-professional"]),
        ("opening", 0, ["opening-priority"]),
        ("complex", 2, ["complex-ratio", "complex-types"]),
        ("legging", 1, ["pip-legging"]),
    ],
)
def test_a_wrong_answer_is_shown_the_rule_that_it_missed(name, number, rules):
    each = BY_NAME[name]
    question = LessonQuestion(each, tasks_of(each, Part.QUESTION)[number])
    assert [question.mark(wrong).rules[0].id for wrong in question.typical_mistakes] == rules


def test_any_wrong_answer_about_a_cancelled_auction_is_shown_the_lessons_own_rule():
    each = BY_NAME["book-priority"]
    question = LessonQuestion(each, tasks_of(each, Part.QUESTION)[0])
    assert question.mark("1 2 3").rules[0].id == "solicitation-cross"


@EACH_LESSON
def test_a_move_is_quoted_without_the_ids_of_its_instrument_and_auction(each):
    for task in tasks_of(each):
        for mistake in task.wrong_plays:
            failed = play_through(each, task, mistake)
            for move in failed.moves:
                assert not re.search(r"\b(in|to) ", failed.as_typed(move))


def test_a_move_in_another_series_says_which(tmp_path):
    path, other = tmp_path / "own.box", "series XYZ 2027-01-15 55 put as other\nseries"
    path.write_text(SMALL.replace("series", other).replace("5 @ 2.00", "5 @ 2.00 in other"))
    own = lesson.load(path, "own")
    failed = play_through(own, own.tasks[0], own.tasks[0].wrong_plays[0])
    assert failed.as_typed(failed.moves[0]) == "buy 5 @ 2.00 in XYZ Jan 55 P"


@EACH_LESSON
def test_no_example_says_a_line_twice(each):
    for task in tasks_of(each, Part.EXAMPLE):
        played = play_through(each, task)
        if played.shown:
            told = find_explanation(played.player.exchange.view, played.shown.subject).allocation
            assert told.outcome.text not in [step.text for step in told.steps]


def test_the_standing_form_as_it_opens_passes_no_task(engine):
    """It is the one form that keeps its numbers in a lesson."""
    seat = Trader(engine, "you", Role.MM)
    with seat.connection:
        seat.desk.is_in_a_lesson = True
        standing = parse(prefilled.standing(seat.desk).command).action
    answered = set()
    for drawn in (each.with_seed(n) for each in LESSONS if each.role is Role.MM for n in SEEDS):
        sandbox = Sandbox()
        played = attempt.Attempt(drawn, tasks_of(drawn)[0], sandbox)
        for step in played.play():
            if isinstance(step, Wait):
                sandbox.wait(step.duration)
            elif isinstance(step, Turn):
                for auction in [each.broadcast for each in sandbox.view.board.auctions.values()]:
                    size = min(standing.most, auction.quantity)
                    move = Respond("you", size, one_key.price(auction, standing.cents), auction.id)
                    played.note(move, sandbox.request(move))
                    answered.add(drawn.name)
        assert played.misses, (drawn.name, drawn.seed)
    assert {"fast-pip", "copip"} <= answered


def test_every_shipped_file_is_a_lesson():
    assert len(LESSONS) == len(list(lesson.FOLDER.glob("*/*.box")))


@pytest.mark.parametrize("damage", [b"", b"\x00\xff\x81", b"title Half\nparticipant you"])
def test_an_unreadable_lesson_costs_only_itself(tmp_path, monkeypatch, damage):
    monkeypatch.setattr(lesson, "FOLDER", shutil.copytree(lesson.FOLDER, tmp_path / "lessons"))
    (lesson.FOLDER / "pip" / "4-quality.box").write_bytes(damage)
    with pytest.warns(ExplainedWarning, match=r"lesson 'quality' cannot be read.*4-quality\.box:"):
        result = boxterm("learn", "--list")
    listed = re.findall(r"^  . (\S+)", result.output, re.MULTILINE)
    assert (result.exit_code, listed) == (0, [name for name in BY_NAME if name != "quality"])


def test_with_no_lesson_left_there_is_an_error_and_no_empty_menu(tmp_path, monkeypatch):
    monkeypatch.setattr(lesson, "FOLDER", tmp_path)
    with pytest.raises(ExplainedError, match="No lesson can be read"):
        lesson.shipped()
