"""A class's results, a row for each person."""

import csv
import io
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from msgspec import Struct

from boxterm.classroom.gradebook import Gradebook, Standing, Work
from boxterm.files.spreadsheet import cell
from engine.protocol.events import Flagged
from engine.protocol.posts import Score, last_score
from engine.protocol.prices import dollars
from engine.protocol.terms import Role
from engine.view import SeatView
from engine.view.scores import score

if TYPE_CHECKING:
    from engine.recording import Recording

COLUMNS = (
    *("name", "contracts", "profit", "price_improvement", "responses", "mean_reaction_ms", "late"),
    *("flags", "date", "role", "tickets", "tickets_served", "lessons_assigned", "lessons_passed"),
    *("drill_asked", "drill_right", "exam_mark", "exam_passed", "predictions", "predictions_right"),
    *("rounds", "points", "place", "flagged_for", "rules_missed"),
)


class Person(Struct):
    name: str
    role: Role
    score: Score
    flags: list[Flagged]
    work: list[Work]
    predictions: tuple[int, int]
    standing: Standing | None


class Results:
    """`scores` has each person's, and `view` everyone's flags."""

    def __init__(
        self, date: str, book: Gradebook, scores: dict[str, Score], view: SeatView
    ) -> None:
        self.date, self.book = date[:10], book
        places = {each.name: each for each in book.leaderboard()}
        self.people = [
            Person(
                *(name, participant.role, total, view.blotter(name).flags, book.work_of(name)),
                *(book.predictions_of(name), places.get(name)),
            )
            for name, total in sorted(scores.items())
            if (participant := view.board.participants.get(name))
        ]

    @classmethod
    def of(cls, recording: "Recording") -> "Results":
        """Someone who has left keeps the result that they left with."""
        given, view = recording.posts(), recording.view_at(len(recording))
        scores = {
            name: last_score(given, name, view.board.participants[name].time)
            or score(view, name, recording.end)
            for (name,) in recording.rows("SELECT name FROM people")
            if name in view.board.participants
        }
        date = given[0].date if given else recording.about.get("started", "")
        return cls(date, Gradebook(given), scores, view)

    def csv_lines(self) -> Iterator[str]:
        for row in (COLUMNS, *map(self._row, self.people)):
            text = io.StringIO()
            csv.writer(text, lineterminator="").writerow(row)
            yield text.getvalue()

    def _row(self, person: Person) -> Iterable[object]:
        total, standing = person.score, person.standing
        lessons = [each for each in person.work if each.what.kind == "lesson"]
        drills = [t for each in person.work if each.what.kind == "drill" for t in each.tries]
        exam = next((each.exam for each in reversed(person.work) if each.exam), None)
        missed = (rule for rule, right, tried in self.book.by_rule(person.name) if right < tried)
        return (
            cell(person.name),
            *(total.contracts, dollars(total.profit), dollars(total.improvement)),
            *(total.responses, total.reaction_time, total.late, total.flags, cell(self.date)),
            *(person.role, total.tickets, total.served),
            *(len(lessons), sum(each.is_done for each in lessons)),
            *(len(drills), sum(each.passed for each in drills)),
            exam.mark if exam else "",
            ("yes" if exam.passed else "no") if exam else "",
            *reversed(person.predictions),
            *((len(standing.rounds), standing.points, standing.place) if standing else (0, "", "")),
            cell("; ".join(dict.fromkeys(each.reason.rule.paragraph for each in person.flags))),
            "; ".join(dict.fromkeys(rule.citation.paragraph for rule in missed)),
        )
