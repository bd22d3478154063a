"""Completion, colours and history, as prompt-toolkit wants them."""

import re
from collections.abc import Callable, Iterator
from copy import copy

from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.history import History
from prompt_toolkit.lexers import Lexer
from prompt_toolkit.styles import Style

from boxterm.files import history
from boxterm.language.completion import complete
from boxterm.language.parser import VERBS, WAYS_OUT
from boxterm.session.session import Session

# The terminal's own colours, so that they suit its background.
STYLE = Style.from_dict(
    {
        "prompt": "ansicyan bold",
        "actor": "ansimagenta",
        "verb": "bold",
        "buy": "ansigreen bold",
        "sell": "ansired bold",
        "number": "ansicyan",
        "comment": "ansibrightblack italic",
        "auction": "ansiyellow bold",
        "error": "ansired",
        "market": "reverse",
    }
)

_TYPED = re.compile(
    r"(?P<comment>#.*)|^\s*(?P<actor>[^\s:#]+\s*:)|(?P<buy>\bbuy\b)|(?P<sell>\bsell\b)"
    r"|(?P<number>(?<![\w.])-?\$?[.\d][\w.,:-]*)|(?P<word>[\w.-]+)|.",
    re.IGNORECASE,
)
_TOLD = re.compile(
    r"(?P<auction>^[A-Z]{3,} [a-z]+\d+\b)|(?P<buy>BOUGHT \d+ @ \S+)|(?P<sell>SOLD \d+ @ \S+)"
    r"|(?P<error>^(?:Rejected|Error|FLAG|That does not hold)\b)|."
)


def typed_fragments(line: str) -> StyleAndTextTuples:
    fragments: StyleAndTextTuples = []
    first = True
    for match in _TYPED.finditer(line):
        kind = match.lastgroup
        if kind == "word" and first and match[0].casefold() in (*VERBS, *WAYS_OUT):
            kind = "verb"
        first = first and kind in (None, "actor")
        fragments.append((f"class:{kind}" if kind else "", match[0]))
    return fragments


def told_fragments(line: str) -> StyleAndTextTuples:
    return [(f"class:{m.lastgroup}" if m.lastgroup else "", m[0]) for m in _TOLD.finditer(line)]


class LineLexer(Lexer):
    def lex_document(self, document: Document) -> Callable[[int], StyleAndTextTuples]:
        return lambda number: typed_fragments(document.lines[number])


class LineCompleter(Completer):
    def __init__(self, session: Session) -> None:
        self._session = session

    def get_completions(self, document: Document, event: CompleteEvent) -> Iterator[Completion]:
        line, scope = document.current_line_before_cursor, copy(self._session.scope)
        scope.view = self._session.view
        for each in complete(line, scope):
            verb = None if line[: each.start].strip()[-1:] not in ":" else VERBS.get(each.text)
            summary = verb.summary if verb else None
            yield Completion(each.text, each.start - len(line), display_meta=summary)
        if " " not in line and self._session.connection.instructor:
            names = scope.view.board.participants
            for name in (name for name in names if name.startswith(line.casefold())):
                yield Completion(f"{name}: ", -len(line), display_meta=f"Act as {name}.")


class SharedHistory(History):
    """The workstation's command bar keeps the same file."""

    def __init__(self) -> None:
        super().__init__()
        self._lines = history.load()

    def load_history_strings(self) -> Iterator[str]:
        yield from self._lines[::-1]

    def store_string(self, string: str) -> None:
        for line in string.splitlines():
            history.remember(self._lines, line)
