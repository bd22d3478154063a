"""What a session tells its front end. Each answer prints as the sentence that the shell says."""

from typing import Protocol

from msgspec import Struct

from boxterm.client.connection import Disconnected
from boxterm.picture.model import Comparison
from boxterm.plaintext.picture_lines import comparison_lines
from engine.protocol.events import Event
from engine.protocol.explanations import Explanation, Reason
from engine.protocol.posts import Post
from engine.protocol.times import clock_text


class Unavailable(Exception):
    """A line or a key that was understood, and cannot be done. The message says why."""


class Unreachable(Unavailable, Disconnected):
    """The reason is that the engine is disconnected."""


class Accepted(Struct, frozen=True):
    line: str  # as the user would type it
    id: str | None  # of what it made, unless the line says so

    def __str__(self) -> str:
        return f"Accepted: {self.line}" + (f" ({self.id})" if self.id else "")


class Rejected(Struct, frozen=True):
    reason: Reason
    lead: str = "Rejected"

    def __str__(self) -> str:
        return f"{self.lead}: {self.reason}"


class Checked(Struct, frozen=True):
    failure: str | None  # what happened instead of what was expected

    def __str__(self) -> str:
        return f"That does not hold: got {self.failure}" if self.failure else "That holds."


class Notice(Struct, frozen=True):
    text: str

    def __str__(self) -> str:
        return self.text


class Shown(Notice, frozen=True):
    """A change that a screen shows anyway, such as that of the clock or of the selection."""


class ClassNews(Notice, frozen=True):
    post: Post


class Saved(Struct, frozen=True):
    path: str

    def __str__(self) -> str:
        return f"Saved to {self.path}"


class WentBack(Struct, frozen=True):
    """After a rewind, which may have been the instructor's, or a crash."""

    time: int
    auction: str | None = None

    def __str__(self) -> str:
        before = f", before {self.auction}" if self.auction else ""
        return f"Back at {clock_text(self.time, 3)}{before}."


class Travelled(Struct, frozen=True):
    """After `undo` or `redo`."""

    back: bool
    line: str
    time: int

    def __str__(self) -> str:
        return (
            f"{'Undone' if self.back else 'Redone'}: {self.line}. It is {clock_text(self.time, 3)}."
        )


class Varied(Struct, frozen=True):
    told: Explanation
    comparison: Comparison

    def __str__(self) -> str:
        return "\n".join(comparison_lines(self.comparison))


Answer = Accepted | Rejected | Checked | Notice | Saved | WentBack | Travelled | Varied


class FrontEnd(Protocol):
    explanation: Explanation | None  # the one on screen, which `save` and `rewind` prefer

    @property
    def enlarged(self) -> bool:
        """Whether the user has opened that explanation, rather than only been offered it."""
        return False

    def present(self, answer: Answer) -> None: ...

    def take_in(self, events: list[Event], afresh: bool) -> None:
        """The new events that the user may see. With `afresh`, the view has been replaced whole."""
