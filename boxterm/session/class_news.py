"""What a seat is told of a class's posts, in plain lines."""

from collections.abc import Iterator

from boxterm.classroom.gradebook import Gradebook, Question
from boxterm.picture import predictions
from boxterm.picture.model import Picture
from boxterm.plaintext.picture_lines import picture_lines
from engine.protocol import posts
from engine.protocol.posts import Post


def picture(question: Question) -> Picture:
    """With no result, until the instructor has shown it."""
    asked = question.asked
    told = question.shown.auction if question.shown else asked.auction
    drawn = predictions.alone(told, asked.instrument, asked.ends - told.started)
    drawn.outcome = drawn.outcome if question.shown else None
    return drawn


def countdown(given: list[Post], now: int) -> str:
    """Nothing, between rounds."""
    if (running := posts.running_round(given)) is None:
        return ""
    seconds = max(0, -((now - running.ends) // 1000))
    return f"round {running.number} {seconds // 60}:{seconds % 60:02}"


def lines(post: Post, book: Gradebook, name: str, is_instructor: bool) -> Iterator[str]:
    match post.content:
        case posts.RoundStarted(number, ends, seed):
            seconds = (ends - post.time) // 1000
            yield f"Round {number} has begun: {seconds} s, with seed {seed} and fresh positions."
        case posts.RoundEnded(number, placings):
            own = [
                f" Your place is {p.place}, with {p.points} points."
                for p in placings
                if p.name == name
            ]
            yield f"Round {number} is over.{''.join(own)}"
            yield from (
                f"  {p.role.noun}, place {p.place}: {p.name}, {p.points} points" for p in placings
            )
        case posts.Assigned(kind, what) if not is_instructor:
            yield (
                f"You are assigned the {f'{kind} {what}'.strip()}. Join without --shell to take it."
            )
        case posts.Asked() if question := book.questions.get(post.number):
            drawn = picture(question)
            yield f"Who gets how many? {drawn.title}: {drawn.terms}"
            yield from picture_lines(drawn)
            if not is_instructor:
                yield (
                    f"Type predict, and the contracts for {', '.join(predictions.names_in(drawn))}."
                )
        case posts.Predicted(_, shares) if is_instructor:
            yield f"{post.sender} predicts {', '.join(f'{who} {n}' for who, n in shares.items())}."
        case posts.Shown(about, told) if question := book.questions.get(about):
            verdict = ""
            if name in question.answers:
                was_right = question.is_right(question.answers[name])
                verdict = f" You were {'right' if was_right else 'wrong'}."
            yield f"The result: {told.allocation.outcome.text}{verdict}"
            yield from picture_lines(picture(question))
