"""What this exchange made of a scenario or a recording."""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from boxterm.files.textfiles import FileError
from boxterm.recordings import library
from boxterm.scenarios.player import Player
from boxterm.scenarios.sandbox import Sandbox
from boxterm.scenarios.scenario import IS_A_LESSON, Scenario
from engine.protocol import events
from engine.protocol.explanations import Explanation
from engine.protocol.terms import BUY, SELL, Side
from engine.recording import Recording
from engine.view import SeatView

_PARTS = {BUY: ("buy", "bid"), SELL: ("sell", "ask"), None: ()}  # of a cross, and of a quote


class Reference:
    def __init__(self, happened: Iterable[events.Event], labels: dict[str, str]) -> None:
        self.labels, view = labels, SeatView()
        self.owners: dict[str, str] = {}  # of every order, oldest first
        self.fills: dict[str, list[events.Filled]] = defaultdict(list)
        self.explanations: list[Explanation] = []
        for event in happened:
            if isinstance(event, events.OrderAccepted | events.Filled):
                self.owners.setdefault(event.order, event.owner)
            if isinstance(event, events.Filled):
                self.fills[event.order].append(event)
            elif isinstance(event, events.Explained):
                self.explanations.append(event.explanation)
            elif isinstance(event, events.Listed):
                view.apply(event)
        self.board = view.board
        self._agency_orders = {each.id: each.order for each in self.explanations}

    @classmethod
    def load(cls, path: Path) -> "Reference":
        if library.is_recording(path):
            with Recording(library.find(path)) as recording:
                return cls((each for entry in recording.entries() for each in entry.events), {})
        scenario, sandbox = Scenario.load(path), Sandbox()
        if scenario.is_a_lesson:
            raise FileError(path, IS_A_LESSON, None)
        player = Player(sandbox)
        for _ in player.play(scenario):
            pass
        return cls(sandbox.events_not_undone(), player.scope.order_labels)

    def order(self, name: str, side: Side | None, by_label: bool = True) -> str | None:
        """The id of the order that goes by that label or id."""
        head, dot, part = name.casefold().partition(".")
        id = (self.labels.get(head, head) if by_label else head) + dot + part
        guesses = (id, *(f"{id}.{each}" for each in _PARTS[side]), self._agency_orders.get(id))
        return next((each for each in guesses if each in self.owners), None)

    def spoken(self, id: str) -> str:
        head, dot, part = id.partition(".")
        label = next((label for label, each in self.labels.items() if each == head), None)
        return f"{label}{dot}{part} ({id})" if label else id
