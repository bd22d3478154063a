"""Who needs the instructor, and why."""

from datetime import datetime, timedelta
from itertools import takewhile

from boxterm.classroom.gradebook import Gradebook, Work
from engine.protocol.posts import Score
from engine.rulebook import RULES

STUCK_AFTER_TRIES = 3
STUCK_AFTER = timedelta(minutes=4)
SOME = 2  # tickets ignored, or responses late


def needs(book: Gradebook, name: str, score: Score, now: datetime) -> list[str]:
    """The most pressing first."""
    found = [reason for work in book.work_of(name) if (reason := _stuck(work, now))][:1]
    latest: dict[str, list[bool]] = {}
    for rule, passed in book.marks.get(name, []):
        latest[rule] = [*latest.pop(rule, [])[-1:], passed]
    twice = [RULES[id] for id, marks in latest.items() if marks == [False, False] and id in RULES]
    found += [f"missed twice: {rule.title}" for rule in twice[-1:]]
    if score.flags:
        found.append("flagged" if score.flags == 1 else f"flagged {score.flags} times")
    if score.ignored >= SOME:
        found.append(f"{score.ignored} tickets ignored")
    if score.late >= max(SOME, score.responses):
        found.append(f"late {score.late} times of {score.late + score.responses}")
    return found


def _stuck(work: Work, now: datetime) -> str:
    if work.is_done or not work.touched:
        return ""
    misses = len(list(takewhile(lambda each: not each.passed, reversed(work.tries))))
    if misses >= STUCK_AFTER_TRIES:
        return f"stuck: {misses} misses running"
    idle = now - datetime.fromisoformat(work.touched)
    return f"stuck: nothing for {idle // timedelta(minutes=1)} min" if idle >= STUCK_AFTER else ""
