"""What could come next on a half-typed line."""

from contextlib import suppress

from msgspec import Struct

from boxterm.language import parser, symbols
from boxterm.language.cursor import Cursor, Slot
from boxterm.language.errors import LanguageError
from boxterm.language.scope import LiveScope
from boxterm.language.symbols import MOST_WORDS
from boxterm.language.tokens import tokenize
from boxterm.language.verbs import Verb


class Completion(Struct, frozen=True):
    """`text` replaces the line from index `start` on."""

    start: int
    text: str


def complete(line: str, scope: LiveScope) -> list[Completion]:
    try:
        tokens = tokenize(line)
    except LanguageError:
        return []
    if "#" in line:  # the end of the line is in a comment
        return []
    # A series is several words, so the part to replace may begin a few words back.
    starts = [token.column - 1 for token in tokens[-MOST_WORDS:]]
    if not tokens or tokens[-1].end <= len(line):
        starts.append(len(line))
    found: dict[Completion, None] = {}
    for start in starts:
        typed = line[start:].casefold()
        for text in _candidates(line[:start], scope):
            if text.casefold().startswith(typed) and text.casefold() != typed:
                found[Completion(start, text)] = None
    return list(found)


def verb_of(line: str) -> Verb | None:
    """The verb being typed, for showing its usage."""
    try:
        words = [token.word for token in tokenize(line)]
    except LanguageError:
        return None
    if words[1:2] == [":"]:
        words = words[2:]
    return parser.VERBS.get(words[0]) if words else None


def _candidates(before: str, scope: LiveScope) -> list[str]:
    cursor = Cursor(before, scope)
    with suppress(LanguageError):
        parser.read(cursor)
    names = {
        Slot.PARTICIPANT: lambda: list(scope.view.board.participants),
        Slot.INSTRUMENT: scope.instrument_names,
        Slot.CHAIN: lambda: list(symbols.chains(scope.view.board.instruments.values())),
        Slot.ORDER: scope.order_names,
        Slot.AUCTION: scope.auction_names,
        Slot.TICKET: scope.ticket_names,
    }
    return [
        text
        for each in cursor.could_follow
        for text in (names[each]() if isinstance(each, Slot) else [each])
    ]
