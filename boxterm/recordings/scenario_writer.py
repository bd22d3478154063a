"""Writes a shortened auction as a scenario that a person would want to read."""

from collections import Counter
from collections.abc import Iterator
from textwrap import wrap

from msgspec.structs import replace

from boxterm.language.printer import command_line, outcome_lines, vary_line, wait_lines
from boxterm.language.scope import LiveScope
from boxterm.recordings.shortening import flags
from boxterm.variations.moves import Move, renamed, translate
from boxterm.variations.trial import Trial, explanations
from boxterm.variations.variation import Variation
from engine.protocol import commands as c
from engine.protocol.limits import MAX_NAME
from engine.protocol.times import clock_text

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


class ScenarioWriter:
    def __init__(self, trial: Trial, variation: Variation | None = None) -> None:
        self.trial, self.excerpt, self.view = trial, trial.excerpt, trial.view
        self.changes = variation.changes if variation else {}
        self._varied = [row.order for row in variation.pictures[1].rows] if variation else []
        self.labels = self._labels()
        self.used: set[str] = set()
        self.selected: str | None = None

    def lines(self) -> list[str]:
        return list(self._lines())

    def varied_expectations(self, variation: Variation, scope: LiveScope) -> Iterator[str]:
        """From a run of these lines, whose labels `scope` has."""
        trial, agency = variation.trial, variation.told.order
        labels = {variation.id_of(id, scope): label for label, id in scope.order_labels.items()}
        if agency in trial.rejections:
            yield f"expect varied status {labels[agency]} rejected"
        for id in (agency, *(row.order for row in variation.pictures[1].rows)):
            record = trial.view.order(trial.id_here(id))
            if record and (label := translate(id, labels))[0] != "?":
                lines = outcome_lines(label, record, status=id == agency)
                yield from (line.replace("expect", "expect varied", 1) for line in lines)

    def _lines(self) -> Iterator[str]:
        expectations = [*self._expectations(), *self._variation()]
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
        yield from ["", *expectations] if expectations else []

    def _variation(self) -> Iterator[str]:
        for order in self._varied:
            self._name(order)  # its expectation will need the label
        yield from ["", "# What if:"] if self.changes else []
        for id, change in self.changes.items():
            if not change.by:
                yield vary_line(change, self._name(id))
            elif not change.without:
                yield f"{vary_line(change, 'agency')} as {id}"

    def _heading(self) -> Iterator[str]:
        if (first := self.excerpt.broadcast) is None:
            rejection = self.trial.rejections[self.trial.moves[-1].subject or ""]
            yield from (f"# {line}" for line in wrap(f"Rejected: {rejection}", 96))
            return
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
        told = [each for id in own[:1] for each in explanations(self.excerpt.happened, id)]
        for id in dict.fromkeys([*own, *(id for each in told for id in each.orders)]):
            if record := self.view.order(here(id)):
                yield from outcome_lines(self._name(id), record, status=id == own[0])
        for owner, kind in flags(self.excerpt.happened, own):
            yield f"expect flag {owner} {kind}"

    def _name(self, id: str) -> str:
        self.used |= {id if id in self.labels else id.partition(".")[0]}
        return translate(id, self.labels)

    def _labels(self) -> dict[str, str]:
        labels, counts = dict.fromkeys(self.excerpt.orders[:1], "agency"), Counter[str]()
        for move in self.trial.moves:
            command = move.command
            if move.subject is None or move.subject in labels or isinstance(command, c.Amend):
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
