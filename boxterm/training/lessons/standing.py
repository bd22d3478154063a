"""Where a trainee is in the course, and which lessons are due for review."""

from datetime import UTC, datetime, timedelta
from enum import Enum

from boxterm.training.lessons.lesson import Lesson
from boxterm.training.progress import Activity, Attempt

FADES_AFTER = timedelta(days=21)


class Standing(Enum):
    """With its mark."""

    TO_DO = " "
    NEXT = "▸"
    PASSED = "✓"
    DUE = "↻"


def standings(
    lessons: list[Lesson], attempts: list[Attempt], now: datetime | None = None
) -> list[Standing]:
    """A lesson is due if a rule of its own was since missed, or none was practised for weeks."""
    passed = {
        a.name: n for n, a in enumerate(attempts) if a.activity == Activity.LESSON and a.passed
    }
    latest = {rule: (n, each) for n, each in enumerate(attempts) for rule in each.rules}
    faded = ((now or datetime.now(UTC)) - FADES_AFTER).isoformat(timespec="seconds")
    found = []
    for lesson in lessons:
        if (place := passed.get(lesson.name)) is None:
            found.append(Standing.TO_DO if Standing.NEXT in found else Standing.NEXT)
            continue
        tried = [latest[rule] for rule in lesson.rules if rule in latest]
        since = [attempts[place], *(each for n, each in tried if n > place)]
        is_due = not all(each.passed for each in since) or max(each.time for each in since) < faded
        found.append(Standing.DUE if is_due else Standing.PASSED)
    return found


def summary(found: list[Standing]) -> str:
    due = found.count(Standing.DUE)
    passed = f"{found.count(Standing.PASSED) + due} of {len(found)} passed"
    return f"{passed}, {due} due for review {Standing.DUE.value}" if due else passed
