"""A class on this exchange: its posts, and its rounds from the start to the bell."""

from collections import Counter
from collections.abc import Iterable
from datetime import UTC, datetime

from engine.host.room import Room
from engine.host.seats import HostedSeat
from engine.host.timeline import Timeline
from engine.protocol import posts, wire
from engine.protocol.commands import Cancel, CancelAll, ResetPositions
from engine.protocol.limits import MAX_POSTS, MAX_ROUND
from engine.protocol.posts import EVERYONE, INSTRUCTORS, Content, Post, Scores, last_score
from engine.view.scores import placings, score


class Classroom:
    def __init__(self, timeline: Timeline, room: Room) -> None:
        self._timeline, self._room = timeline, room
        self.posts = timeline.recorder.recording.posts()
        self.round = posts.running_round(self.posts)
        self._sent = Counter(each.sender for each in self.posts)

    def post(self, seat: HostedSeat, request: wire.SendPost) -> str | None:
        """Returns why not, if not."""
        if not seat.instructor and self._sent[seat.name] >= MAX_POSTS:
            return f"A trainee sends at most {MAX_POSTS:,} answers."
        if request.to not in (EVERYONE, INSTRUCTORS) and request.to not in self._room:
            return f"Nobody has joined as {request.to[:40]!r}."
        self._add(request.content, request.to, seat.name)
        return None

    def start_round(self, request: wire.StartRound) -> str | None:
        """Returns why not, if not."""
        if not 0 < request.duration <= MAX_ROUND:
            return f"A round lasts up to {MAX_ROUND // 60_000} minutes."
        self.end_round()
        exchange = self._timeline.exchange
        for name in self._people:
            exchange.submit(exchange.now, CancelAll(name))
            for id, ticket in list(exchange.view.blotter(name).tickets.items()):
                if ticket.order is None:
                    exchange.submit(exchange.now, Cancel(name, id))
        exchange.submit(exchange.now, ResetPositions())
        exchange.restart_the_crowd(request.seed)
        number = 1 + sum(isinstance(each.content, posts.RoundStarted) for each in self.posts)
        self.round = posts.RoundStarted(number, exchange.now + request.duration, request.seed)
        live = {name: score(exchange.view, name, exchange.now) for name in self._people}
        self._add(Scores(live))
        self._add(self.round, EVERYONE)
        return None

    def end_round(self) -> None:
        if self.round is None:
            return
        start = next(p.number for p in reversed(self.posts) if p.content == self.round)
        before, now = self.posts[start - 2].content, self._scores(self._people)
        assert isinstance(before, Scores)
        view, left = self._timeline.exchange.view, self._left_since(start)
        took_part = {n: s for n, s in now.scores.items() if self._room.find(n) or n in left}
        ranked = placings(view.board, before.scores, took_part)
        self._add(now)
        self._add(posts.RoundEnded(self.round.number, ranked), EVERYONE)
        self.round = None

    def note_leaving(self, name: str) -> None:
        """The market moves on, and the result of someone who has left does not."""
        if self.posts and name in self._people:
            exchange = self._timeline.exchange
            self._add(Scores({name: score(exchange.view, name, exchange.now)}), sender=name)

    def score_of(self, name: str) -> posts.Score:
        frozen = None if self._room.find(name) else last_score(self.posts, name)
        return frozen or score(self._timeline.exchange.view, name, self._timeline.exchange.now)

    @property
    def _people(self) -> list[str]:
        known = self._timeline.exchange.view.board.participants
        return [name for name in self._room.people if name in known]

    def _left_since(self, number: int) -> set[str]:
        return {each.sender for each in self.posts[number:] if isinstance(each.content, Scores)}

    def _scores(self, names: Iterable[str]) -> Scores:
        return Scores({name: self.score_of(name) for name in names})

    def _add(self, content: Content, to: str = INSTRUCTORS, sender: str = "") -> None:
        date = datetime.now(UTC).isoformat(timespec="seconds")
        post = Post(len(self.posts) + 1, self._timeline.exchange.now, date, sender, to, content)
        self.posts.append(post)
        self._sent[sender] += 1
        self._timeline.recorder.keep_post(post)
        for seat in self._room.seats.values():
            seat.posts += [post] if seat.instructor or post.is_for(seat.name) else []
