"""Watching a recording: the time line, and the keys that move along it."""

from functools import partial

from boxterm.recordings.playback import Playback
from boxterm.workstation.drawing.guide import Card
from boxterm.workstation.drawing.spans import Line, Span, key_hint
from boxterm.workstation.modes.mode import AppControls, Mode
from boxterm.workstation.state.desk import Desk
from engine.protocol.names import printable
from engine.protocol.times import clock_text

CELLS = 56
_SEEKS = {"left": -10_000, "right": 10_000, "page-up": -300_000, "page-down": 300_000}
_JUMPS = {"next-auction": 1, "previous-auction": -1}
_KEYS = (
    (("left", "right"), "10 s"),
    (("previous-auction", "next-auction"), "auction"),
    (("slower", "faster"), "speed"),
    (("step",), "step"),
    (("page-up", "page-down"), "5 min"),
)


class Replay(Mode):
    """A mode, and its own guide."""

    _desk: Desk

    def __init__(self, playback: Playback) -> None:
        self._playback = playback

    def start(self, app: AppControls) -> None:
        self._app = app
        self._desk = app.seat(self._playback, self)

    def close(self) -> None:
        """The caller opened the recording, and closes it."""

    def tick(self) -> None:
        """The playback keeps its own time."""

    def perform(self, action: str) -> bool:
        if action in _SEEKS:
            self._seek(self._playback.now + _SEEKS[action])
        elif action in _JUMPS:
            self._app.attempt(partial(self._jump, _JUMPS[action]))
        return action in _SEEKS or action in _JUMPS

    def card(self) -> Card:
        playback, key = self._playback, self._desk.keymap.key
        past = sum(each.time <= playback.now for each in playback.auctions)
        state = (
            "the end" if playback.now >= playback.end else "paused" if playback.clock.paused else ""
        )
        note = [Span(f"auction {past} of {len(playback.auctions)} ", "dim"), Span(state, "alert")]
        keys = [key_hint(key("pause"), "play" if playback.clock.paused else "pause")]
        keys += [key_hint("/".join(map(key, actions)), label) for actions, label in _KEYS]
        name = printable(playback.recording.name) if playback.recording else ""
        title = [Span("Replay", "bold"), Span(f"  {name}", "dim")]
        return Card(title, note, [self._time_line()], keys, least_rows=0)

    def _seek(self, time: int) -> None:
        self._desk.say([])
        self._app.attempt(partial(self._playback.seek, time))

    def _jump(self, by: int) -> None:
        self._desk.say([])
        if not self._playback.jump(by):
            self._desk.complain(f"There is no {'later' if by > 0 else 'earlier'} auction.")

    def _time_line(self) -> Line:
        playback = self._playback
        length = playback.end + 1
        here = playback.now * CELLS // length
        marked = {each.time * CELLS // length for each in playback.auctions}
        cells = [
            Span(
                "●" if cell == here else "┿" if cell in marked else "━" if cell < here else "─",
                "alert" if cell == here else "accent" if cell < here else "dim",
                partial(self._seek, cell * length // CELLS),
            )
            for cell in range(CELLS)
        ]
        start, end = (clock_text(time)[:8] for time in (0, playback.end))
        return [Span(f"{start} ", "dim"), *cells, Span(f" {end}", "dim")]
