import re
import subprocess
from collections import Counter
from random import Random

import pytest

from boxterm.cli.drill import ABOUT
from boxterm.training.drills import page
from boxterm.training.drills.allocate import Allocate
from boxterm.training.drills.auction_setup import AuctionSetup
from boxterm.training.drills.outcome import Outcome
from boxterm.training.drills.question import Unreadable, choice_lines
from boxterm.training.drills.quiz import KINDS, Quiz, generate
from boxterm.training.drills.react import React
from boxterm.training.drills.state import DrillState
from boxterm.training.drills.surrender import Surrender
from boxterm.training.progress import Activity, Progress
from engine.protocol.terms import BUY, Account, Mechanism
from tests.support.terminal import BOXTERM


@pytest.fixture
def progress():
    with Progress("you") as opened:
        yield opened


def text(lines):
    return "\n".join("".join(span.text for span in line) for line in lines)


def facilitation():
    """ofp1 40, cust1 20, mm1 30 and mm2 10; mm3 is outside the NBBO."""
    setup = AuctionSetup(Mechanism.FACILITATION, BUY, 100, 205, 5, -5)
    setup.add(Account.CUSTOMER, 20, 0)
    for quantity, better in (30, 1), (50, 0), (50, 6):
        setup.add(Account.MARKET_MAKER, quantity, better)
    return setup


def solicitation(surrender=0):
    """A customer's 50 and a better-priced 100 are in the way; the response is not."""
    setup = AuctionSetup(Mechanism.SOLICITATION, BUY, 500, 205, 5, -5, surrender)
    setup.add(Account.CUSTOMER, 50, 0, on_book=True)
    setup.add(Account.MARKET_MAKER, 100, 1, on_book=True)
    setup.add(Account.MARKET_MAKER, 200, 2)
    return setup


def wrong_answer(kind, solution):
    if kind == "allocate":
        first, _, rest = solution.partition(" ")
        return f"{int(first) + 1} {rest}"
    if kind == "surrender":
        return "0" if solution == "never" else str(int(solution) + 1)
    if kind == "outcome":
        return "book" if solution == "cross" else "cross"
    return "1" if solution in ("0", "allowed") else "0"


@pytest.mark.parametrize("kind", ABOUT)
def test_200_seeds_give_questions_that_can_be_answered_and_reach_every_branch(kind, progress):
    reached = set()
    for seed in range(200):
        _, branch = Quiz([kind], seed, progress).pick()
        question = generate(branch, Random(seed))
        reached.add(branch)
        shown = text(question.lines(76) + choice_lines(question.choices, 76)).splitlines()
        assert len(shown) <= 12
        assert all(len(line.rstrip()) <= 76 and "…" not in line for line in shown)
        assert question.mark(question.solution).right
        wrong = question.mark(wrong_answer(kind, question.solution))
        assert not wrong.right
        assert wrong.rules[0].paragraph in text(wrong.explain(76))
        if kind == "allocate":
            assert sum(map(int, question.solution.split())) == question.setup.quantity
        if kind in ("allocate", "outcome"):  # nothing in the table was rejected
            present = {each.owner for each in question.explanation.picture.interest}
            assert present == {party.name for party in question.setup.parties}
    assert reached == set(KINDS[kind])


@pytest.mark.parametrize(
    "answer", ["40 20 30 10 0", "40, 20,30 , 10 none", "MM1 30 ofp1=40, cust1: 20 mm2 10"]
)
def test_an_allocation_is_read_as_people_type_it(answer):
    assert Allocate(facilitation()).mark(answer).right


@pytest.mark.parametrize(
    ("answer", "rule"),
    [
        ("40 20 30 0 10", "outside-nbbo"),
        ("40 20 0 40 0", "facilitation-better"),
        ("40 0 30 30 0", "facilitation-customers"),
        ("20 20 30 30 0", "facilitation-guarantee"),
        ("40 20 30 50 0", "facilitation-others"),
    ],
)
def test_a_wrong_allocation_is_traced_to_its_first_wrong_step(answer, rule):
    assert [each.id for each in Allocate(facilitation()).mark(answer).rules] == [rule]


@pytest.mark.parametrize(
    ("answer", "idea"),
    [
        ("20 20 30 30 0", "You allocated as in a PIP|40% of what was left"),
        ("40 0 30 30 0", "You gave a customer no priority"),
        ("40 20 30 50 0", "Your numbers come to 140"),
    ],
)
def test_a_misconception_is_named(answer, idea):
    assert re.search(idea, Allocate(facilitation()).mark(answer).diagnosis)


def test_keeping_to_the_filed_words_is_never_marked_wrong():
    (branch,) = (
        b for b in KINDS["conduct"] if (b.rule.id, b.solution) == ("pre-disclosure", "allowed")
    )
    question = generate(branch, Random(1))
    assert question.mark("allowed").right and question.mark("17 .04").right


@pytest.mark.parametrize(
    "answer", ["", "40 20", "forty", "1.5 1 1 1 1", "mm1 3 mm1 4", "mm1 3 x 4"]
)
def test_an_unreadable_allocation_is_not_marked(answer):
    with pytest.raises(Unreadable):
        Allocate(facilitation()).mark(answer)


def test_the_least_surrender_covers_the_book_and_not_the_responses():
    question = Surrender(solicitation())
    answers = ["149", "150", "151", "350", "never"]
    assert [answer for answer in answers if question.mark(answer).right] == ["150"]
    assert Outcome(solicitation(149)).solution == "cancelled"
    assert Outcome(solicitation(150)).solution == "cross"


def test_a_wrong_improved_is_shown_the_rule_on_better_prices():
    shown = text(Outcome(solicitation()).mark("improved").explain(400))
    assert "If they fall short, no response trades." in shown


@pytest.mark.parametrize(("edge", "winners"), [(3, "23"), (2, "2"), (1, "0")])
def test_a_solicitation_is_won_only_by_improving_and_only_in_time(edge, winners):
    question = React(AuctionSetup(Mechanism.SOLICITATION, BUY, 500, 205, 5, -5), edge)
    assert "".join(key for key in "1230" if question.mark(key, 999).right) == winners
    late = question.mark(winners[0], 1140)
    assert (late.right, late.summary.partition(". ")[0]) == (False, "You were late by 140 ms")


def test_a_reaction_is_timed_from_the_broadcast_and_an_early_key_is_ignored(progress):
    now = 0.0
    state = DrillState(Quiz(["react"], 1, progress), lambda: now)
    state.press("enter")
    state.press("1")
    now = 8.0
    state.tick()
    now = 8.25
    assert " 750 ms" in text(page.draw(state, None, 80, 24))
    state.press(state.question.solution)
    assert [(a.passed, a.reaction_ms) for a in progress.attempts()] == [(True, 250)]


@pytest.mark.parametrize("kind", ["outcome", "conduct"])
@pytest.mark.parametrize("width", [50, 64, 79, 80, 120])
def test_every_choice_is_whole_on_one_line_and_can_be_clicked(kind, width, progress):
    state = DrillState(Quiz([kind], 3, progress))
    lines = page.draw(state, None, width, 24)
    for key, label in state.question.choices.items():
        assert f"[{key}] {text([label])}" in text(lines)
    next(span for line in lines for span in line if span.text == "[2] ").click()
    assert state.verdict.right == state.question.mark("2").right


def test_an_unreadable_answer_leaves_the_box_and_can_be_brought_back(progress):
    state = DrillState(Quiz(["outcome"], 3, progress))
    for key in [*"banana", "enter"]:
        state.press(key)
    assert (state.editor.value, state.verdict) == ("", None)
    state.press("up")
    assert state.editor.value == "banana"


def test_the_rule_opens_over_the_verdict_and_closes_again(progress):
    state = DrillState(Quiz(["surrender"], 1, progress))
    state.question = Surrender(solicitation())
    state.answer("150")
    for key, shown in ("f2", True), ("enter", False):
        state.press(key)
        screen = text(page.draw(state, None, 80, 24))
        assert "The least is 150" in screen
        assert ("The OFP may offer to give up some contracts" in screen) == shown


@pytest.mark.parametrize(("edge", "advice"), [(2, "The best key was [2]"), (1, "[0] passes")])
def test_a_wrong_reaction_names_the_right_key(edge, advice):
    question = React(AuctionSetup(Mechanism.SOLICITATION, BUY, 500, 205, 5, -5), edge)
    assert advice in question.mark("1").summary
    assert advice in question.missed().summary


def test_weak_paragraphs_come_back_more_often(progress):
    for _ in range(5):
        progress.record(Activity.DRILL, "outcome", False, ["solicitation-book"])
        progress.record(Activity.DRILL, "outcome", True, ["solicitation-cross"])
    quiz = Quiz(["outcome"], 1, progress)
    asked = Counter(quiz.pick()[1].rule.id for _ in range(2000))
    assert asked["solicitation-book"] > 3 * asked["solicitation-improved"]
    assert asked["solicitation-improved"] > asked["solicitation-cross"] > 0


def test_piped_answers_are_marked_and_an_unreadable_one_is_asked_for_again(progress):
    solution = Quiz(["outcome"], 7, progress).ask().solution
    answers = b"\xff\x1b[2J\nc\n" + solution.encode() + b"\n"
    done = subprocess.run(
        [*BOXTERM, "drill", "outcome", "--seed", "7"], input=answers, capture_output=True
    )
    assert done.stdout.count(b"Not marked") == 2
    assert b"\x1b" not in done.stdout
    assert b"1 of 1 right" in done.stdout
    assert [attempt.passed for attempt in progress.attempts()] == [True]


def test_a_drill_in_a_real_terminal(play, progress):
    solution = Quiz(["allocate"], 3, progress).ask().solution
    terminal = play("drill", "allocate", "--seed", "3", size=(80, 24))
    terminal.wait_for("who gets what?")
    terminal.send("[/x]\r")
    terminal.wait_for("Not marked: '[' is not a quantity")
    terminal.send(f"{solution}\r")
    terminal.wait_for(re.compile(r"score 1/1 +streak 1.*✓ Right", re.DOTALL))
    terminal.press("enter")
    terminal.wait_for(re.compile(r"2\. \w+: who gets what"))
    terminal.send("ofp1 999\r" if "ofp1" in terminal.wait_for("in that order") else "fund 9999\r")
    terminal.wait_for(re.compile(r"score 1/2.*✗ You gave", re.DOTALL))
    terminal.press("ctrl+q")
    assert terminal.wait_exit() == 0
