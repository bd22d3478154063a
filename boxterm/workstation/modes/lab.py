"""The lab: a paused market with everything revealed, where each auction opens its picture."""

from boxterm.client.connection import Connection
from boxterm.client.process import EngineProcess
from boxterm.language.scope import LiveScope
from boxterm.variations.variations import Variations
from boxterm.workstation.drawing.spans import Span
from boxterm.workstation.modes.mode import AppControls, Mode
from boxterm.workstation.reference.picture import open_explanation
from boxterm.workstation.state.desk import Desk

FIRST_LINES = "facilitate buy 100 @ 2.05", "mm1: respond 30 @ 2.04", "wait 1s"


class Lab(Mode):
    def __init__(
        self, engine: EngineProcess, seat: Connection, scope: LiveScope, variations: Variations
    ) -> None:
        self._engine, self._seat, self._scope, self._variations = engine, seat, scope, variations
        self._desk: Desk | None = None

    def start(self, app: AppControls) -> None:
        desk = self._desk = app.seat(self._seat)
        desk.is_a_lab, desk.gateway = True, self._engine.gateway
        desk.session.carry_on_from(self._scope, self._variations)
        ended = [each.explanation for each in desk.view.explained if each.public]
        ended.sort(key=lambda each: each.mechanism.traits.is_auction)
        if latest := self._variations.latest:
            ended.append(latest.told)
        if ended:
            open_explanation(desk, ended[-1])
            return
        advice = [Span(f"Press {desk.keymap.key('command')} and type, as anyone: ")]
        for line, after in zip(FIRST_LINES, (", then ", ", then ", "."), strict=True):
            advice += [Span(line, "accent"), Span(after)]
        desk.say(advice, lasting=True)

    def last_words(self) -> str | None:
        self._engine.revive(self._seat.clock, self._seat.recording)
        return self._engine.last_words()

    def close(self) -> None:
        if self._desk:
            self._desk.session.close()
