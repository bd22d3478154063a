"""A trainee's progress as lines for a terminal, or as CSV. Nothing here knows Textual."""

import csv
import re
from collections.abc import Iterator, Sequence
from io import StringIO
from statistics import median

from click import style

from boxterm.files.spreadsheet import cell
from boxterm.training.progress import RECENT, Activity, Attempt, Mastery, Progress
from engine.protocol.limits import ONE_SECOND
from engine.protocol.names import printable
from engine.rulebook import RULES

ROWS = 6  # of the chart
AXIS = 11  # the columns to its left
BLOCKS = " ▁▂▃▄▅▆▇█"


def report(progress: Progress, lessons: Sequence[str], width: int) -> Iterator[str]:
    """`lessons` names those that are shipped, in the order of the course."""
    attempts = progress.attempts()
    if not attempts:
        yield f"No progress yet for {progress.trainee}. Try: boxterm learn, or: boxterm drill"
        if others := progress.trainees():
            yield f"With --name there is progress for: {', '.join(others)}"
        return
    yield style(f"Progress: {progress.trainee}", bold=True)
    yield ""
    yield from _lessons(progress.lessons_passed(), lessons, width)
    yield from _exams([each for each in attempts if each.activity == Activity.EXAM])
    yield from _drills([each for each in attempts if each.activity == Activity.DRILL])
    yield from _mastery(progress.mastery(), width)
    for activity, title in (
        (Activity.TASK, "Reactions in lessons"),
        (Activity.PLAY, "Reactions in free play"),
        (Activity.DRILL, "Reactions in drills"),
    ):
        own = (each.reaction_ms for each in attempts if each.activity == activity)
        if times := [time for time in own if time is not None]:
            yield heading(title, f"median {median(times):.0f} ms, best {min(times)} ms")
            yield from chart(times, width)
            yield ""


def overview(everyone: Sequence[tuple[str, Progress]], lessons: Sequence[str]) -> Iterator[str]:
    """A line for each trainee, with the name of their file."""
    width = max(9, *(len(each.trainee) + 2 for _, each in everyone))
    columns = f"{'trainee':<{width}}{'last seen':<12}{'lessons':<10}{'drills':<12}{'exam':<22}file"
    yield style(columns, bold=True)
    for file, progress in everyone:
        attempts = progress.attempts()
        drills = [each.passed for each in attempts if each.activity == Activity.DRILL]
        exams = [each for each in attempts if each.activity == Activity.EXAM]
        exam = (
            f"{exams[-1].name}, {'passed' if exams[-1].passed else 'not passed'}" if exams else "-"
        )
        passed = f"{len(progress.lessons_passed().intersection(lessons))} of {len(lessons)}"
        line = f"{progress.trainee:<{width}}{attempts[-1].time[:10]:<12}{passed:<10}"
        yield printable(f"{line}{f'{sum(drills)} of {len(drills)}':<12}{exam:<22}{file}")


def as_csv(progress: Progress) -> str:
    text = StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(("trainee", "time", "activity", "name", "passed", "rules", "reaction_ms"))
    for each in progress.attempts():
        words = map(cell, (progress.trainee, each.time, each.activity, each.name))
        writer.writerow((*words, int(each.passed), cell(" ".join(each.rules)), each.reaction_ms))
    return text.getvalue()


def heading(title: str, note: str = "") -> str:
    return style(title, fg="cyan", bold=True) + (style(f"  {note}", dim=True) if note else "")


def chart(times: Sequence[int], width: int) -> Iterator[str]:
    """A column for each of the latest that fit. The top is one second, and later ones are red."""
    shown = times[-max(1, width - AXIS) :]
    step = min(3, max(1, (width - AXIS) // len(shown)))
    for row in reversed(range(ROWS)):
        columns = []
        for time in shown:
            eighths = max(1, round(time * ROWS * 8 / ONE_SECOND)) - row * 8
            block = BLOCKS[min(8, max(0, eighths))] * max(1, step - 1)
            columns.append(style(block.ljust(step), fg="green" if time < ONE_SECOND else "red"))
        label = f"{ONE_SECOND * (row + 1) // ROWS} ms ┤" if (row + 1) % (ROWS // 2) == 0 else "│"
        yield style(label.rjust(AXIS), dim=True) + "".join(columns)
    yield style("0 └".rjust(AXIS) + "─" * (len(shown) * step), dim=True)
    which = "oldest first" if len(shown) == len(times) else f"the last {len(shown)}, oldest first"
    yield style(" " * AXIS + which, dim=True)


def _lessons(passed: set[str], shipped: Sequence[str], width: int) -> Iterator[str]:
    yield heading("Lessons", f"{len(passed.intersection(shipped))} of {len(shipped)} passed")
    names = [*(name for name in shipped if name in passed), *sorted(passed.difference(shipped))]
    column = max(map(len, names), default=0) + 2
    across = max(1, width // (column + 2))
    for start in range(0, len(names), across):
        row = (f"{style('✓', fg='green')} {n:<{column}}" for n in names[start : start + across])
        yield f"  {''.join(row)}".rstrip()
    if waiting := [name for name in shipped if name not in passed]:
        yield f"  Next: boxterm learn {waiting[0]}"
    else:
        yield "  Next: boxterm exam, or: boxterm drill"
    yield ""


def _exams(attempts: list[Attempt]) -> Iterator[str]:
    if attempts:
        yield heading("Exams")
        for each in attempts:
            result = style("passed", fg="green") if each.passed else style("not passed", fg="red")
            yield f"  {each.time[:10]}  {each.name}, {result}"
        yield ""


def _drills(attempts: list[Attempt]) -> Iterator[str]:
    if not attempts:
        return
    yield heading("Drills", f"{sum(each.passed for each in attempts)} of {len(attempts)} right")
    for kind in sorted({each.name for each in attempts}):
        marks = [each.passed for each in attempts if each.name == kind]
        filled = round(20 * sum(marks) / len(marks))
        bar = style("━" * filled, fg="green") + style("─" * (20 - filled), dim=True)
        yield f"  {kind:<11}{bar}  {sum(marks)} of {len(marks)}"
    yield ""


def _mastery(found: dict[str, Mastery], width: int) -> Iterator[str]:
    if not found:
        return
    mastered = sum(each.share == 1 for each in found.values())
    yield heading("Mastery", f"{mastered} of {len(found)} mastered, by the last {RECENT} tries")
    # A rule that another version of boxterm recorded is shown by its id.
    named = {
        id: (RULES[id].citation.paragraph, RULES[id].title) if id in RULES else ("", id)
        for id in found
    }
    column = max(len(paragraph) for paragraph, _ in named.values())
    room = max(10, width - column - RECENT - 12)
    for id in sorted(found, key=lambda id: _in_order(named[id][0])):
        (paragraph, title), mastery = named[id], found[id]
        marks = "".join(
            style("●", fg="green") if right else style("✗", fg="red") for right in mastery.recent
        )
        marks += style("·" * (RECENT - len(mastery.recent)), dim=True)
        title = title if len(title) <= room else f"{title[: room - 1]}…"
        cited = style(paragraph.ljust(column), dim=True)
        yield f"  {marks} {mastery.share:>4.0%}  {cited}  {title}"
    if missed := [id for id in found if False in found[id].recent]:
        weakest = max(missed, key=lambda id: found[id].recent.count(False))
        yield f"  Most missed: boxterm rules {weakest}"
    yield ""


def _in_order(paragraph: str) -> str:
    """Sec. 9 comes before Sec. 17."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(5), paragraph)
