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
    """One participant's totals. Money is in cents."""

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
    """Marks the exchange as a class."""


class Assigned(Struct, frozen=True, tag="assigned"):
    """Assigns work.

    `kind` is `lesson`, `drill` or `exam`. If the instructor wrote the lesson, `lines` holds its
    file.
    """

    kind: str
    name: str = ""
    lines: tuple[str, ...] = ()


class Asked(Struct, frozen=True, tag="asked"):
    """Asks the class to predict an auction. The copy that trainees get has no allocation."""

    auction: Explanation
    instrument: Instrument
    ends: int


class Shown(Struct, frozen=True, tag="shown"):
    """Ends the question that post number `about` asked, and gives its answer."""

    about: int
    auction: Explanation


class ExamKey(Struct, frozen=True, tag="exam-key"):
    """Records the seed from which one trainee's exam is made."""

    about: int
    trainee: str
    seed: int


class ExamQuestion(Struct, frozen=True, tag="exam-question"):
    """Gives a trainee an exam question, in reply to post number `after`.

    If their last answer could not be read, `complaint` says why.
    """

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
    """Gives a trainee their marked exam. `record` is the exam's record, as JSON."""

    about: int
    after: int
    record: str


# From a trainee. `about` is the number of the post that assigned or asked it.


class Tried(Struct, frozen=True, tag="tried"):
    """Reports a trainee's try at a part of a lesson, or at a question of a drill.

    `about` is the number of the post that assigned it.
    """

    about: int
    part: Text
    passed: bool
    rules: Annotated[tuple[Text, ...], Meta(max_length=32)] = ()
    finished: bool = False


class Predicted(Struct, frozen=True, tag="predicted"):
    """Answers the question that post number `about` asked.

    `shares` has the contracts that each participant is predicted to get.
    """

    about: int
    shares: Annotated[dict[Text, int], Meta(max_length=256)]


class ExamAnswer(Struct, frozen=True, tag="exam-answer"):
    """Answers the exam question with that `number`. Number 0 asks for the first question."""

    about: int
    number: int
    text: Text = ""


# From the engine


class RoundStarted(Struct, frozen=True, tag="round-started"):
    """The engine sends this as a round starts. `ends` is the time of its end."""

    number: int
    ends: int
    seed: int


class Placing(Struct, frozen=True):
    name: str
    role: Role
    points: int
    place: int  # within the role


class RoundEnded(Struct, frozen=True, tag="round-ended"):
    """The engine sends this as a round ends, with everyone's points and place."""

    number: int
    placings: tuple[Placing, ...]


class Scores(Struct, frozen=True, tag="scores"):
    """The engine records everyone's totals as a round starts and as it ends.

    If the post has a `sender`, it holds only that person's totals, as they were when the person
    left.
    """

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
