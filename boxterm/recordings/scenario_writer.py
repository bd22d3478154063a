"""Writes a shortened auction as a scenario that a person would want to read."""

from collections import Counter
from collections.abc import Iterator
from textwrap import wrap

from msgspec.structs import replace

from boxterm.language.printer import command_line, outcome_lines, wait_lines
from boxterm.language.scope import LiveScope
from boxterm.recordings.excerpts import Move
from boxterm.recordings.shortening import Trial, explanations, flags, renamed, translate
from engine.protocol import commands as c
from engine.protocol.limits import MAX_NAME
from engine.protocol.times import clock_text
from engine.view import SeatView

_NOUNS: dict[type, str] = {
    c.PlaceOrder: "order",
    c.Quote: "quote",
    c.Respond: "response",
    c.Cross: "cross",
    c.HoldTicket: "ticket",
    c.Facilitate: "facilitation",
    c.Solicit: "solicitation",
    c.StartPip: "pip",
    c.ListStrategy: "spread",
}


def lines(trial: Trial) -> list[str]:
    return list(_Writer(trial).lines())


class _Writer:
    def __init__(self, trial: Trial) -> None:
        self.trial, self.excerpt = trial, trial.excerpt
        self.view = SeatView(keeps_everything=True)
        for batch in trial.happened:
            for event in batch:
                self.view.apply(event)
        self.labels = self._labels()
        self.used: set[str] = set()
        self.selected: str | None = None

    def lines(self) -> Iterator[str]:
        expectations = list(self._expectations())
        for move in self.trial.moves:
            renamed(move.command, self._name)  # to learn which labels are needed
        yield from self._heading()
        now, last = None, None
        for move in self.trial.moves:
            if _paragraph(move) != last:
                last = _paragraph(move)
                yield ""
            if move.time is not None:
                yield from wait_lines(move.time - (move.time if now is None else now))
                now = move.time
            yield self._line(move)
            if move.refused:
                yield "expect rejected"
        yield from wait_lines(self.excerpt.end - (self.excerpt.start if now is None else now))
        yield ""
        yield from expectations

    def _heading(self) -> Iterator[str]:
        first = self.excerpt.broadcast
        name = self.view.board.instruments[self.trial.id_here(first.instrument)].name
        yield (
            f"# {first.mechanism.noun} {first.id}, at {clock_text(first.time, 3)}: "
            f"a {first.account} {first.side}s {first.quantity} {name}."
        )
        for told in explanations(self.excerpt.happened, self.excerpt.orders[0])[-1:]:
            yield from (f"# {line}" for line in wrap(str(told.allocation.outcome), 96))

    def _line(self, move: Move) -> str:
        command = renamed(move.command, self._name)
        if isinstance(command, c.ListSeries | c.ListStrategy):
            self.selected = move.subject
        elif getattr(move.command, "instrument", "") == self.selected and not isinstance(
            command, c.CancelAll | c.SetPhase
        ):
            command = replace(command, instrument="")  # it goes without saying
        labelled = type(command) in _NOUNS and move.subject in self.used
        return command_line(command) + (
            f" as {self.labels[move.subject or '']}" if labelled else ""
        )

    def _expectations(self) -> Iterator[str]:
        own, here = self.excerpt.orders, self.trial.id_here
        told = explanations(self.excerpt.happened, own[0])
        awarded = [award.order for each in told for award in each.allocation.awards if award.order]
        left_out = [x.interest.order for each in told for x in each.allocation.left_out]
        for id in dict.fromkeys([*own, *awarded, *left_out]):
            if record := self.view.order(here(id)):
                yield from outcome_lines(self._name(id), record, status=id == own[0])
        for owner, kind in flags(self.excerpt.happened, own):
            yield f"expect flag {owner} {kind}"

    def _name(self, id: str) -> str:
        self.used |= {id if id in self.labels else id.partition(".")[0]}
        return translate(id, self.labels)

    def _labels(self) -> dict[str, str]:
        labels, counts = {self.excerpt.orders[0]: "agency"}, Counter[str]()
        for move in self.trial.moves:
            command = move.command
            if move.subject is None or move.subject in labels:
                continue
            if isinstance(command, c.ListSeries):
                labels[move.subject] = LiveScope(self.view).spoken(command.series.id)
            elif noun := _NOUNS.get(type(command)):
                owner = getattr(command, "by", "")[: MAX_NAME - len(noun) - 6]
                stem = f"{owner}-{noun}" if owner else noun
                counts[stem] += 1
                labels[move.subject] = f"{stem}{counts[stem] if counts[stem] > 1 else ''}"
        return labels


def _paragraph(move: Move) -> str:
    if move.time is not None:
        return "play"
    cast = isinstance(move.command, c.AddParticipant | c.Notify | c.ListSeries | c.ListStrategy)
    return "cast" if cast else "market"
