"""The words of a lesson, a question or a demo, with their keys and terms marked."""

import re

from boxterm.config.keymap import Keymap
from boxterm.rulebook.glossary import terms_in
from boxterm.workstation.drawing.spans import Line, Span

NO_KEYS = Keymap({})


def prose(text: str, keymap: Keymap = NO_KEYS) -> Line:
    """`{action}` becomes the user's own key for it, and what is in backticks stands out.

    A term between asterisks is being defined.
    """
    line = []
    for part in re.split(r"(`[^`]+`|\{[a-z0-9-]+\}|\*[^*\s][^*]*\*)", text):
        if part.startswith("{") and keymap.key(part[1:-1]):
            line.append(Span(f"[{keymap.key(part[1:-1])}]", "accent bold"))
        elif len(part) > 2 and part[0] == part[-1] == "`":
            line.append(Span(part[1:-1], "accent"))
        elif len(part) > 2 and part[0] == part[-1] == "*":
            line.append(Span(part[1:-1], "bold underline" if terms_in(part) else "bold"))
        elif part:
            line.append(Span(part))
    return line
