"""Each trainee's work and marks, the open question, and the rounds."""

from collections import Counter
from collections.abc import Iterable
from contextlib import suppress

from msgspec import DecodeError, Struct, field, json

from boxterm.classroom.exam_record import ExamRecord
from boxterm.picture import predictions
from engine.protocol import posts
from engine.protocol.posts import EVERYONE, Assigned, Post, Tried
from engine.protocol.terms import Role
from engine.rulebook import RULES, Rule


class Work(Struct):
    """One assignment, for one trainee."""

    number: int
    what: Assigned
    given: str  # the date
    tries: list[Tried] = field(default_factory=list)
    answered: int = 0  # questions of the exam
    exam: ExamRecord | None = None
    touched: str = ""  # the date of the last thing done

    @property
    def title(self) -> str:
        return f"{self.what.kind} {self.what.name}".strip()

    @property
    def is_done(self) -> bool:
        return self.exam is not None or any(each.finished for each in self.tries)

    @property
    def state(self) -> str:
        if self.exam:
            return f"{'passed' if self.exam.passed else 'not passed'}, {self.exam.mark}"
        if not self.touched:
            return "no answer yet"
        if self.what.kind == "exam":
            return f"{self.answered} answered"
        if self.what.kind == "drill":
            return f"{sum(each.passed for each in self.tries)} of {len(self.tries)} right"
        return "passed" if self.is_done else self.tries[-1].part


class Question(Struct):
    number: int
    asked: posts.Asked
    answers: dict[str, dict[str, int]] = field(default_factory=dict)
    shown: posts.Shown | None = None

    def spread(self) -> list[tuple[dict[str, int], list[str]]]:
        """Each different answer with those who gave it, the commonest first."""
        groups: dict[tuple[tuple[str, int], ...], list[str]] = {}
        for name, shares in self.answers.items():
            groups.setdefault(tuple(shares.items()), []).append(name)
        return sorted(((dict(k), names) for k, names in groups.items()), key=lambda g: -len(g[1]))

    def is_right(self, shares: dict[str, int]) -> bool:
        return self.shown is not None and not predictions.first_fault(self.shown.auction, shares)


class Standing(Struct):
    """A line of the leaderboard."""

    name: str
    role: Role
    rounds: dict[int, posts.Placing] = field(default_factory=dict)
    place: int = 0

    @property
    def points(self) -> int:
        return sum(each.points for each in self.rounds.values())


class Gradebook:
    """Of all the posts that a seat was given. A trainee's has only their own marks."""

    def __init__(self, given: Iterable[Post] = ()) -> None:
        self.read = 0  # how many posts
        self.questions: dict[int, Question] = {}
        self.is_asking = False  # the latest question is the latest thing that the class has done
        self.rounds: list[posts.RoundEnded] = []
        self.marks: dict[str, list[tuple[str, bool]]] = {}  # by trainee: each rule, and if right
        self._assigned: list[Post] = []
        self._work: dict[tuple[str, int], Work] = {}
        for post in given:
            self.take(post)

    @property
    def question(self) -> Question | None:
        return next(reversed(self.questions.values()), None)

    def work_of(self, name: str) -> list[Work]:
        return [w for post in self._assigned if (w := self.work(name, post.number))]

    def work(self, name: str, number: int) -> Work | None:
        """None unless that post assigned something to them."""
        if (name, number) not in self._work:
            for post in self._assigned:
                if post.number == number and post.to in (name, EVERYONE):
                    assert isinstance(post.content, Assigned)
                    self._work[name, number] = Work(number, post.content, post.date)
        return self._work.get((name, number))

    def predictions_of(self, name: str) -> tuple[int, int]:
        """How many were right, of how many that have been shown."""
        made = [
            (q, q.answers[name]) for q in self.questions.values() if q.shown and name in q.answers
        ]
        return sum(question.is_right(shares) for question, shares in made), len(made)

    def leaderboard(self) -> list[Standing]:
        """By role, and then by the points of all the rounds together."""
        found: dict[str, Standing] = {}
        for ended in self.rounds:
            for each in ended.placings:
                line = found.setdefault(each.name, Standing(each.name, each.role))
                line.rounds[ended.number] = each
        for line in found.values():
            line.place = 1 + sum(
                o.role is line.role and o.points > line.points for o in found.values()
            )
        return sorted(found.values(), key=lambda each: (each.role is Role.MM, each.place))

    def by_rule(self, name: str | None = None) -> list[tuple[Rule, int, int]]:
        """Each rule with how often it was got right, and how often tried. The most missed first."""
        marks = [m for who, own in self.marks.items() if name in (None, who) for m in own]
        tried = Counter(id for id, _ in marks if id in RULES)
        right = Counter(id for id, passed in marks if passed)
        rows = [(RULES[id], right[id], count) for id, count in tried.items()]
        return sorted(rows, key=lambda row: (row[1] - row[2], row[0].citation.paragraph))

    def take(self, post: Post) -> None:
        self.read += 1
        content, name = post.content, post.sender
        if isinstance(content, posts.Asked | Assigned | posts.RoundStarted):
            self.is_asking = isinstance(content, posts.Asked)
        match content:
            case Assigned():
                self._assigned.append(post)
            case posts.Asked() if post.to == EVERYONE:
                self.questions[post.number] = Question(post.number, content)
            case posts.Predicted(about, shares) if asked := self.questions.get(about):
                if asked.shown is None:  # the first answer stands
                    asked.answers.setdefault(name, shares)
            case posts.Shown(about) if (asked := self.questions.get(about)) and not asked.shown:
                self._mark_predictions(asked, content)
            case Tried(about) if work := self.work(name, about):
                work.tries.append(content)
                work.touched = post.date
                self._mark(name, content.rules, content.passed)
            case posts.ExamQuestion(about, _, number) if work := self.work(post.to, about):
                work.answered, work.touched = number - 1, post.date
            case posts.ExamMarked(about, _, text) if work := self.work(post.to, about):
                with suppress(DecodeError):
                    work.exam, work.touched = json.decode(text, type=ExamRecord), post.date
                    for each in work.exam.questions:
                        self._mark(post.to, [rule.id for rule in each.rules], each.right)
            case posts.RoundEnded():
                self.rounds.append(content)

    def _mark_predictions(self, question: Question, shown: posts.Shown) -> None:
        question.shown, steps = shown, shown.auction.allocation.steps
        for name, shares in question.answers.items():
            if fault := predictions.first_fault(shown.auction, shares):
                self._mark(name, [predictions.rule_of(fault[0]).id], False)
            else:
                self._mark(name, dict.fromkeys(s.rule.id for s in steps if s.awards), True)

    def _mark(self, name: str, rules: Iterable[str], passed: bool) -> None:
        self.marks.setdefault(name, []).extend((rule, passed) for rule in rules)
