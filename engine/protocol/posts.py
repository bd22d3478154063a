"""What a class says to itself. The engine keeps each post, and gives it only to its addressee."""

from typing import Annotated

from msgspec import Meta, Struct

from engine.protocol.explanations import Explanation
from engine.protocol.instruments import Instrument
from engine.protocol.limits import CONTROL_PATTERN, MAX_LINE
from engine.protocol.terms import Role

EVERYONE, INSTRUCTORS = "*", ""  # instructors are given every post
Text = Annotated[str, Meta(max_length=MAX_LINE, pattern=rf"^[^{CONTROL_PATTERN[1:-1]}]*\Z")]


class Score(Struct, frozen=True):
    """Money is in cents."""

    contracts: int
    profit: int
    improvement: int  # for its customers, against the NBBO
    responses: int
    reaction_time: int | None  # the mean, in milliseconds
    late: int
    flags: int
    tickets: int = 0
    served: int = 0  # tickets of which something traded
    ignored: int = 0  # tickets that went, or have waited long, with nothing traded


# From an instructor


class ClassOpened(Struct, frozen=True, tag="opened"):
    pass


class Assigned(Struct, frozen=True, tag="assigned"):
    """A `lesson`, a `drill` or the `exam`. A trainer's own lesson comes with its lines."""

    kind: str
    name: str = ""
    lines: tuple[str, ...] = ()


class Asked(Struct, frozen=True, tag="asked"):
    """An auction to predict. The copy that trainees get has no allocation."""

    auction: Explanation
    instrument: Instrument
    ends: int


class Shown(Struct, frozen=True, tag="shown"):
    """Ends the question of that post, with its answer."""

    about: int
    auction: Explanation


class ExamKey(Struct, frozen=True, tag="exam-key"):
    """The seed of one trainee's paper."""

    about: int
    trainee: str
    seed: int


class ExamQuestion(Struct, frozen=True, tag="exam-question"):
    """Replies to the post `after`. With a complaint, the last answer could not be read."""

    about: int
    after: int
    number: int
    title: str
    lines: tuple[str, ...]
    prompt: str
    example: str
    choices: dict[str, str]
    complaint: str = ""


class ExamMarked(Struct, frozen=True, tag="exam-marked"):
    """`record` is the JSON of an exam's record."""

    about: int
    after: int
    record: str


# From a trainee. `about` is the number of the post that assigned or asked it.


class Tried(Struct, frozen=True, tag="tried"):
    """One try at a part of a lesson, or at a question of a drill."""

    about: int
    part: Text
    passed: bool
    rules: Annotated[tuple[Text, ...], Meta(max_length=32)] = ()
    finished: bool = False


class Predicted(Struct, frozen=True, tag="predicted"):
    about: int
    shares: Annotated[dict[Text, int], Meta(max_length=256)]


class ExamAnswer(Struct, frozen=True, tag="exam-answer"):
    """To the question of that number. Number 0 asks for the first."""

    about: int
    number: int
    text: Text = ""


# From the engine


class RoundStarted(Struct, frozen=True, tag="round-started"):
    number: int
    ends: int
    seed: int


class Placing(Struct, frozen=True):
    name: str
    role: Role
    points: int
    place: int  # within the role


class RoundEnded(Struct, frozen=True, tag="round-ended"):
    number: int
    placings: tuple[Placing, ...]


class Scores(Struct, frozen=True, tag="scores"):
    """Totals as a round starts or ends. With a sender, theirs as they left."""

    scores: dict[str, Score]


FromATrainee = Tried | Predicted | ExamAnswer
FromAnInstructor = ClassOpened | Assigned | Asked | Shown | ExamKey | ExamQuestion | ExamMarked
Content = FromATrainee | FromAnInstructor | RoundStarted | RoundEnded | Scores


class Post(Struct, frozen=True):
    number: int  # in order, from 1
    time: int
    date: str  # the real one, in UTC
    sender: str
    to: str
    content: Content

    def is_for(self, name: str) -> bool:
        return self.to == EVERYONE or (name != "" and name in (self.to, self.sender))


def running_round(posts: list[Post]) -> RoundStarted | None:
    rounds = (
        p.content for p in reversed(posts) if isinstance(p.content, RoundStarted | RoundEnded)
    )
    return latest if isinstance(latest := next(rounds, None), RoundStarted) else None


def last_score(posts: list[Post], name: str, since: int = 0) -> Score | None:
    """As they left, unless that was before the time `since`."""
    for post in reversed(posts):
        if isinstance(post.content, Scores) and post.sender == name:
            return post.content.scores[name] if post.time >= since else None
    return None
