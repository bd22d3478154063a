"""Chooses each question, leaning toward the trainee's weak paragraphs, and keeps the score."""

from collections.abc import Sequence
from random import Random

from boxterm.training.drills import allocate, conduct, outcome, react, surrender
from boxterm.training.drills.question import Branch, Question, Verdict
from boxterm.training.drills.sitting import Sitting
from boxterm.training.progress import Activity, Mastery, Progress
from boxterm.workstation.drawing.spans import Line, Span

KINDS = {
    "allocate": allocate.BRANCHES,
    "outcome": outcome.BRANCHES,
    "surrender": surrender.BRANCHES,
    "react": react.BRANCHES,
    "conduct": conduct.BRANCHES,
}
TIMED = "react"
MOST_DOTS = 10
MOST_TRIES = 200  # a branch takes two or three as a rule


def weight(mastery: Mastery) -> float:
    """2 for a rule never tried, down to 1 once it is mastered, and 2 more for each recent miss."""
    return 2 - mastery.share + 2 * mastery.recent.count(False)


def generate(branch: Branch, rng: Random) -> Question:
    for _ in range(MOST_TRIES):
        if branch.is_reached_by(question := branch.make(rng)):
            return question
    raise AssertionError(f"no question reaches {branch.rule.id}")


class Quiz(Sitting):
    heading = "drill"

    def __init__(self, kinds: Sequence[str], seed: int, progress: Progress) -> None:
        self.kinds, self.seed, self.progress = kinds, seed, progress
        self.kind, self.trainee = kinds[0], progress.trainee
        self.asked = self.marked = self.right = self.streak = self.best_streak = 0
        self._rng = Random(seed)
        self._mastery = progress.mastery()

    def pick(self) -> tuple[str, Branch]:
        """Each kind has the same chance, however many branches it has, until some prove weak."""
        branches = [(kind, branch) for kind in self.kinds for branch in KINDS[kind]]
        weights = [
            weight(self._mastery.get(branch.rule.id, Mastery())) / len(KINDS[kind])
            for kind, branch in branches
        ]
        return self._rng.choices(branches, weights)[0]

    def ask(self) -> Question:
        self.kind, branch = self.pick()
        self.asked += 1
        return generate(branch, self._rng)

    def record(self, verdict: Verdict) -> None:
        """Raises ProgressError, once the score has been kept."""
        self.marked += 1
        self.right += verdict.right
        self.streak = self.streak + 1 if verdict.right else 0
        self.best_streak = max(self.best_streak, self.streak)
        ids = list(dict.fromkeys(rule.id for rule in verdict.rules))
        for id in ids:
            self._mastery[id] = self._mastery.get(id, Mastery()).after(verdict.right)
        self.progress.record(Activity.DRILL, self.kind, verdict.right, ids, verdict.reaction_ms)

    def score(self) -> Line:
        return [
            Span("score ", "dim"),
            Span(f"{self.right}/{self.marked}", "bold"),
            Span("   streak ", "dim"),
            Span(f"{self.streak} ", "bold"),
            Span("●" * min(self.streak, MOST_DOTS), "gain"),
            Span("·" * (MOST_DOTS - self.streak) + " ", "faint"),
        ]

    def summary(self) -> str:
        score = f"{self.right} of {self.marked} right, best streak {self.best_streak}"
        return f"{score}. Seed {self.seed}."
