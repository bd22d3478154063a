"""What the app and a mode may ask of each other."""

from collections.abc import Callable
from typing import Protocol

from boxterm.client.link import Link
from boxterm.workstation.drawing.guide import Guide
from boxterm.workstation.state.desk import Desk
from boxterm.workstation.widgets.menu import MenuScreen


class AppControls(Protocol):
    """What a mode may ask of the app."""

    def seat(
        self,
        connection: Link,
        guide: Guide | None = None,
        then: Callable[[], None] | None = None,
    ) -> Desk:
        """Shows a new desk, and then calls `then`. The former connection may now be closed."""

    def show(self, menu: MenuScreen) -> None:
        """Leaves the desk for a screen of choices."""

    def hand_over(self, mode: "Mode") -> None:
        """Starts another mode, which the caller must close."""

    def each_frame(self, work: Callable[[], None]) -> None:
        """From now on, whatever is on screen."""

    def leave(self) -> None:
        """Ends the program."""

    def attempt(self, work: Callable[[], None]) -> None:
        """An ExplainedError in the work ends the app, with its message."""


class Mode(Protocol):
    def start(self, app: AppControls) -> None: ...

    def last_words(self) -> str | None:
        """Why the engine ended, if that is known."""
        return None

    def close(self) -> None: ...
