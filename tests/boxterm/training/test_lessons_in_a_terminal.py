"""Lessons as a trainee takes them: a real pty, and a real engine."""

from boxterm.training.progress import Progress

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


def test_fail_retry_pass_and_a_crash_keeps_the_pass(play):
    terminal = play(size=(80, 24))
    terminal.wait_for("Take the first lesson")
    terminal.press("l")
    terminal.wait_for("You are a broker")
    terminal.press("enter")
    terminal.wait_for("Task: Facilitate")
    terminal.press("f", "enter")
    terminal.wait_for("✓ Passed")
    terminal.press("enter")
    terminal.wait_for("Task: Now mm1")
    terminal.press("f", "enter")
    terminal.wait_for("wanted 40 @ 2.04, got none")
    terminal.press("enter")
    terminal.wait_for("Task: Now mm1")
    terminal.press("H")
    terminal.wait_for("Hint: Match mm1")
    terminal.command("facilitate buy 100 @ 2.04")
    terminal.wait_for("next lesson")
    terminal.press("enter")
    terminal.wait_for("Customers come before")
    terminal.process.kill()
    with Progress("you") as progress:
        assert progress.lessons_passed() == {"facilitation"}
        marks = {rule: mastery.recent for rule, mastery in progress.mastery().items()}
    assert marks == {"facilitation-guarantee": (True,), "facilitation-improved": (False, True)}
    menu = play("learn")
    menu.wait_for("✓ Your first Facilitation")
    menu.press("enter")  # it opens on the next lesson
    menu.wait_for("╭─ Customers come before")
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


def test_a_beginners_keys_on_a_small_screen(play):
    terminal = play("learn", "pip", size=(80, 24))
    terminal.wait_for("go on")
    terminal.press("p")  # before the brief was put away
    terminal.wait_for("Task: Start a PIP")
    terminal.wait_for("f3 hint")  # H would be typed into the form
    terminal.press("tab", "tab", *"2.08", "enter")
    terminal.wait_for("Rule: 7150(g)(2) house rule")
    terminal.press("?")
    terminal.wait_for("esc back here")
    terminal.press("escape")
    terminal.wait_for("next task")
    terminal.press("A")
    terminal.wait_for("go on")
    terminal.press("space")
    assert "paused" not in terminal.wait_for("Task: Start a PIP")
    terminal.wait_for("check now")
    terminal.press("space")
    terminal.wait_for("The clock is paused")
    terminal.press("M")
    terminal.wait_for("╭─ Lessons")
    terminal.press("end")
    terminal.wait_for("A PIP for a spread")


def test_the_verdict_does_not_wait_once_there_is_nothing_to_watch(play, tmp_path):
    path = tmp_path / "long.box"
    path.write_text(TIMED.replace("timed\n", "").replace("wait 1s", "wait 3000s"))
    terminal = play("learn", path)
    terminal.wait_for("check now")
    terminal.wait_for("FACILITATION")
    terminal.press("2")
    terminal.wait_for("✓ Passed")
