"""Writes a rehearsed auction as a scenario that a person would want to read."""

from collections import Counter
from collections.abc import Iterator
from textwrap import wrap

from msgspec.structs import replace

from boxterm.language.printer import command_line, outcome_lines, wait_lines
from boxterm.language.symbols import spoken
from boxterm.recordings.excerpts import Cue
from boxterm.recordings.rehearsal import Rehearsal, explanations, flags, renamed, translate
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


def lines(rehearsal: Rehearsal) -> list[str]:
    return list(_Script(rehearsal).lines())


class _Script:
    def __init__(self, rehearsal: Rehearsal) -> None:
        self.rehearsal, self.excerpt = rehearsal, rehearsal.excerpt
        self.view = SeatView(keeps_everything=True)
        for batch in rehearsal.happened:
            for event in batch:
                self.view.apply(event)
        self.labels = self._labels()
        self.used: set[str] = set()
        self.selected: str | None = None

    def lines(self) -> Iterator[str]:
        expectations = list(self._expectations())
        for cue in self.rehearsal.cues:
            renamed(cue.command, self._name)  # to learn which labels are needed
        yield from self._heading()
        now, last = None, None
        for cue in self.rehearsal.cues:
            if _paragraph(cue) != last:
                last = _paragraph(cue)
                yield ""
            if cue.time is not None:
                yield from wait_lines(cue.time - (cue.time if now is None else now))
                now = cue.time
            yield self._line(cue)
            if cue.refused:
                yield "expect rejected"
        yield from wait_lines(self.excerpt.end - (self.excerpt.start if now is None else now))
        yield ""
        yield from expectations

    def _heading(self) -> Iterator[str]:
        first = self.excerpt.broadcast
        name = self.view.board.instruments[self.rehearsal.id_here(first.instrument)].name
        yield (
            f"# {first.mechanism.noun} {first.id}, at {clock_text(first.time, 3)}: "
            f"a {first.account} {first.side}s {first.quantity} {name}."
        )
        for told in explanations(self.excerpt.happened, self.excerpt.orders[0])[-1:]:
            yield from (f"# {line}" for line in wrap(str(told.allocation.outcome), 96))

    def _line(self, cue: Cue) -> str:
        command = renamed(cue.command, self._name)
        if isinstance(command, c.ListSeries | c.ListStrategy):
            self.selected = cue.subject
        elif getattr(cue.command, "instrument", "") == self.selected and not isinstance(
            command, c.CancelAll | c.SetPhase
        ):
            command = replace(command, instrument="")  # it goes without saying
        labelled = type(command) in _NOUNS and cue.subject in self.used
        return command_line(command) + (f" as {self.labels[cue.subject or '']}" if labelled else "")

    def _expectations(self) -> Iterator[str]:
        own, here = self.excerpt.orders, self.rehearsal.id_here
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
        instruments = self.view.board.instruments.values()
        for cue in self.rehearsal.cues:
            command = cue.command
            if cue.subject is None or cue.subject in labels:
                continue
            if isinstance(command, c.ListSeries):
                labels[cue.subject] = spoken(command.series, instruments)
            elif noun := _NOUNS.get(type(command)):
                owner = getattr(command, "by", "")[: MAX_NAME - len(noun) - 6]
                stem = f"{owner}-{noun}" if owner else noun
                counts[stem] += 1
                labels[cue.subject] = f"{stem}{counts[stem] if counts[stem] > 1 else ''}"
        return labels


def _paragraph(cue: Cue) -> str:
    if cue.time is not None:
        return "play"
    cast = isinstance(cue.command, c.AddParticipant | c.Notify | c.ListSeries | c.ListStrategy)
    return "cast" if cast else "market"
