"""The exam: what counts, what is said when, and the record that it leaves."""

import re
import subprocess

import pytest

from boxterm.classroom import exam_record as record
from boxterm.training.drills.question import Unreadable
from boxterm.training.exam.paper import PASS_MARK, paper
from boxterm.training.exam.sitting import marked
from boxterm.training.lessons import lesson
from boxterm.training.progress import Progress
from tests.support.terminal import BOXTERM

NAME = "<b>Zoë</b>"


def sit(answers, *arguments):
    command = [*BOXTERM, "exam", "--seed", "7", *arguments]
    return subprocess.run(command, input="\n".join(answers), capture_output=True, text=True)


def answers_with(right):
    """That many of the questions that count are right, and all of the others are left out."""
    counted = [each for each in paper(7) if not each.our_own]
    wanted = {each.solution + each.title + str(each.lines(80)) for each in counted[:right]}
    return [
        q.solution if q.solution + q.title + str(q.lines(80)) in wanted else "skip"
        for q in paper(7)
    ]


def readable(question, answer):
    try:
        question.mark(answer)
    except Unreadable:
        return "skip"
    return answer


@pytest.mark.parametrize("seed", range(8))
def test_only_filed_text_counts_and_no_one_key_passes(seed):
    questions, names = paper(seed), {each.name for each in lesson.shipped()}
    assert (len(questions), sum(not each.our_own for each in questions)) == (20, 16)
    assert all(rule.basis == "text" for q in questions if not q.our_own for rule in q.cited)
    for key in "0123":
        assert sum(q.mark(key).right for q in questions if readable(q, key) == key) < PASS_MARK / 2
    assert {each.lesson for each in marked("ann", seed, [], questions).questions} <= names


def test_a_pass_leaves_a_record_that_becomes_a_page(tmp_path):
    done = sit(answers_with(PASS_MARK), "--name", NAME)
    assert done.returncode == 0
    questions, _, review = done.stdout.partition("The result")
    assert not re.search(r"Right\.|Wrong\.|filed text\b.*\n.*█", questions)
    assert questions.count("(not counted: ") == 4
    assert review.count("To learn it: boxterm learn ") == 20 - PASS_MARK
    (path,) = record.folder().iterdir()
    subprocess.run([*BOXTERM, "report", path, "--output", tmp_path / "a.html"], check=True)
    page = (tmp_path / "a.html").read_text()
    assert "&lt;b&gt;Zoë&lt;/b&gt; sat the exam on 20" in page and NAME not in page
    assert "with seed 7" in page and "Passed: 13 of 16" in page and "Sec. 31(a)(iii)(2)" in page
    with Progress(NAME) as progress:
        assert [each.passed for each in progress.attempts() if each.activity == "exam"] == [True]


@pytest.mark.parametrize("answers", [answers_with(PASS_MARK - 1), answers_with(16)[:5], []])
def test_one_short_of_the_mark_or_leaving_early_fails(answers):
    done = sit(answers)
    assert done.returncode == 1 and "Not passed" in done.stdout


def test_in_a_terminal_there_are_no_hints_and_a_miss_is_reviewed_with_its_picture(play):
    terminal, questions = play("exam", "--seed", "7", size=(80, 24)), paper(7)
    missed = next(n for n, each in enumerate(questions) if "who gets what" in each.title)
    terminal.wait_for("To pass, get 13 right")
    terminal.press("enter", "f2", "f3")
    for number, question in enumerate(questions):
        assert not re.search(
            "Right|Wrong|Definitions", terminal.wait_for(f"{number} of 20 answered")
        )
        terminal.send("skip\r" if number == missed else f"{question.solution}\r")
    terminal.wait_for("Lessons to retake")
    terminal.press("enter")
    terminal.wait_for(re.compile("To learn it.*The order", re.DOTALL))
    terminal.press("enter")
    assert terminal.wait_exit() == 0
