"""Editing one line of text.

Textual's Input takes its keys from a queue of its own, so that fast typing can land after the
focus has moved. Here every key is handled in the order it was pressed.
"""

import re

from boxterm.workstation.drawing.spans import Line, Span
from engine.protocol.limits import CONTROL_PATTERN, MAX_LINE


class LineEditor:
    def __init__(self, text: str = "") -> None:
        self.text = text
        self.cursor = len(text)

    def set(self, text: str) -> None:
        self.text, self.cursor = text, len(text)

    def insert(self, text: str) -> None:
        text = re.sub(CONTROL_PATTERN, " ", text.strip("\r\n")).replace("\t", " ")
        self._replace(self.cursor, self.cursor, text[: MAX_LINE - len(self.text)])

    def press(self, key: str) -> bool:
        """False for a key that has nothing to do with editing."""
        cursor, end = self.cursor, len(self.text)
        moves = {"left": cursor - 1, "right": cursor + 1}
        moves |= {"home": 0, "ctrl+a": 0, "end": end, "ctrl+e": end}
        cuts = {
            "backspace": (cursor - 1, cursor),
            "delete": (cursor, cursor + 1),
            "ctrl+u": (0, end),
            "ctrl+k": (cursor, end),
            "ctrl+w": (self.text[:cursor].rstrip().rfind(" ") + 1, cursor),
        }
        if key == "space" or len(key) == 1:
            self.insert(" " if key == "space" else key)
        elif key in moves:
            self.cursor = max(0, min(moves[key], end))
        elif key in cuts:
            self._replace(max(0, cuts[key][0]), cuts[key][1], "")
        else:
            return False
        return True

    def line(self, width: int, style: str = "", ghost: str = "") -> Line:
        """Scrolled to keep the cursor in view. The ghost is a suggestion after the text."""
        start = max(0, self.cursor - width + 2)
        after = self.text[self.cursor :]
        under = (after or ghost or " ")[0]
        return [
            Span(self.text[start : self.cursor], style),
            Span(under, f"{style} {'' if after else 'dim'} reverse"),
            Span(after[1:], style),
            Span("" if after else ghost[1:], f"{style} dim"),
        ]

    def _replace(self, start: int, stop: int, text: str) -> None:
        self.text = self.text[:start] + text + self.text[stop:]
        self.cursor = start + len(text)
