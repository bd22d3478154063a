"""Lessons as a trainee takes them: a real pty, and a real engine."""

from itertools import count

from boxterm.training.lessons import lesson
from boxterm.training.lessons.guide import DOUBLE_PRESS
from boxterm.training.lessons.questions import LessonQuestion
from boxterm.training.progress import Progress

LESSONS = {each.name: each for each in lesson.shipped()}

TIMED = """title Be quick
participant you mm
participant ofp1 ofp
series XYZ 2027-01-15 50 call
away 100 @ 2.00 / 100 @ 2.10
task Answer it.
timed
ofp1: facilitate buy 100 @ 2.08
solution respond 100 @ 2.07 as r
wait 1s
expect fill r 100 @ 2.07
"""
BRIEFED = """participant you ofp
participant mm1 mm
series XYZ 2027-01-15 50 call
away 100 @ 2.00 / 100 @ 2.10
brief A lesson as the first release wrote them.
task Start a PIP.
hint For 20 at 2.08.
solution pip buy 20 @ 2.08 as a
wrong pip buy 20 @ 2.09 as a
mm1: respond 20 @ 2.08
wait 1s
teaches pip-primary
expect fill a.contra 10 @ 2.08
"""


def test_see_predict_do_and_twist_and_a_crash_keeps_the_pass(play):
    terminal, seeds = play("learn", "facilitation", "--seed", "5", size=(80, 24)), count(5)

    def part(number):
        drawn = LESSONS["facilitation"].with_seed(next(seeds))
        task = drawn.tasks[number]
        return (
            LessonQuestion(drawn, task)
            if task.part == "question"
            else drawn.move(task.turns[0].solution[0])
        )

    next(seeds)
    terminal.wait_for("step 0 of 4")
    terminal.click(*terminal.find("broadcast"))
    terminal.wait_for("The message that tells everyone")
    terminal.press("escape")
    terminal.wait_for("next step")
    terminal.press(*["enter"] * 4)
    terminal.wait_for("Better prices fill first. Then")
    terminal.press("enter")
    terminal.wait_for("question, part 2 of 4")
    wrong, because = next(iter((question := part(1)).typical_mistakes.items()))
    terminal.send(f"{wrong}\r")
    assert question.mark(wrong).summary not in terminal.wait_for(because[:40])
    terminal.press("f3")
    terminal.wait_for(question.mark(wrong).summary)
    terminal.press("enter")
    terminal.wait_for("in that order")
    terminal.send(f"{part(1).solution}\r")
    terminal.wait_for("✓ Right")
    terminal.press("enter")
    terminal.wait_for("check now")
    terminal.press("f", "enter")  # the form has no numbers of its own
    terminal.wait_for(lambda screen: "✗" in screen and "f3 hint" in screen)
    terminal.press("escape")
    terminal.wait_for(lambda screen: "H hint" in screen and "? help" in screen)
    terminal.press("H", "H")
    terminal.wait_for("Answer:")
    terminal.command(part(2))
    terminal.wait_for("this try does not count")
    terminal.press("enter")
    terminal.wait_for("check now")
    terminal.command(part(2))
    terminal.wait_for("✓ Passed")
    terminal.press("enter")
    terminal.wait_for("part 4 of 4")
    terminal.send(f"{part(3).solution}\r")
    terminal.wait_for("next lesson")
    terminal.process.kill()
    with Progress("you") as progress:
        assert progress.lessons_passed() == {"facilitation"}
        marks = [each.passed for each in progress.attempts() if each.activity == "task"]
    assert marks == [False, True, False, True, True]
    menu = play("learn")
    menu.wait_for("✓ Your first Facilitation")
    menu.wait_for("▸ The book")
    menu.press("ctrl+q")
    assert menu.wait_exit() == 0


def test_a_timed_task_is_slowed_and_then_repeated_at_true_speed(play, tmp_path):
    path = tmp_path / "quick.box"
    path.write_text(TIMED)
    terminal = play("learn", path)
    terminal.wait_for("This one is timed")
    terminal.press("enter")
    terminal.wait_for("FACILITATION")
    terminal.press("2")
    assert "0.2x" in terminal.wait_for("now at true speed")
    terminal.press("enter")
    terminal.wait_for("This one is timed")
    terminal.press("[")
    terminal.wait_for("the clock is not yours")
    terminal.press("enter")
    assert " 1x" in terminal.wait_for("You entered nothing in time")
    with Progress("you") as progress:
        assert progress.lessons_passed() == set()


def test_a_beginners_keys_on_a_small_screen(play, tmp_path):
    path = tmp_path / "own.box"
    path.write_text(BRIEFED)
    terminal = play("learn", path, size=(80, 24))
    terminal.wait_for("go on")
    terminal.press("p")  # before the brief was put away
    terminal.wait_for("Task: Start a PIP")
    terminal.wait_for("f3 hint")  # H would be typed into the form
    terminal.press("tab", *"20", "tab", *"2.08", "enter")
    terminal.wait_for("Rule: 7150(g)(2) house rule")
    terminal.press("A")
    terminal.wait_for("go on")
    terminal.pump(DOUBLE_PRESS)  # at least: a key sooner after the card is drawn is ignored
    terminal.press("space")
    assert "paused" not in terminal.wait_for("Task: Start a PIP")
    terminal.wait_for("check now")
    terminal.press("space")
    terminal.wait_for("The clock is paused")
    terminal.command("undo")
    terminal.wait_for("nothing to undo")
    terminal.press("escape")
    terminal.wait_for(lambda screen: "M lessons" in screen and "? help" in screen)
    terminal.press("M")
    terminal.wait_for("1 of 1 passed")


def test_the_first_screen_leads_to_the_first_lesson(play):
    terminal = play(size=(80, 24))
    terminal.wait_for("Take the first lesson")
    terminal.press("l")
    terminal.wait_for("A bid is a price to buy")


def test_the_verdict_does_not_wait_once_there_is_nothing_to_watch(play, tmp_path):
    path = tmp_path / "long.box"
    path.write_text(TIMED.replace("timed\n", "").replace("wait 1s", "wait 3000s"))
    terminal = play("learn", path)
    terminal.wait_for("check now")
    terminal.wait_for("FACILITATION")
    terminal.press("2")
    terminal.wait_for("✓ Passed")


def test_with_no_hint_one_key_shows_the_answer_and_hides_it_again(play, tmp_path):
    path = tmp_path / "own.box"
    path.write_text(TIMED.replace("timed\n", ""))
    terminal = play("learn", path)
    terminal.wait_for("check now")
    terminal.press("H")
    terminal.wait_for("Answer:")
    terminal.press("H")
    terminal.wait_until_gone("Answer:")
