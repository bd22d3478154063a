"""Reads the words of a line in order, and remembers what could have come next."""

import re
from collections.abc import Callable, Iterable
from enum import Enum, StrEnum
from typing import Any, TypeVar

from boxterm.language import symbols, values
from boxterm.language.errors import LanguageError, did_you_mean, either
from boxterm.language.scope import Scope
from boxterm.language.tokens import Token, shared_token, tokenize
from engine.protocol.limits import MAX_NAME, ROOT_PATTERN
from engine.protocol.names import is_name
from engine.protocol.prices import Level

USUAL_SIZE = 100  # for a suggestion
EVERY_OFP = "*"  # who acts, in `all: ticket ...`
RESERVED = ("all", "buy", "sell")
_SIZE_BY_PRICE = re.compile(r"([0-9][0-9,]*)([xX×])(.*)")  # such as 10x2.00
_PLAINLY_A_PRICE = re.compile(r"-?\$?[0-9]*\.[0-9]+|\$[0-9]+|market")

E = TypeVar("E", bound=StrEnum)
T = TypeVar("T")


class Slot(Enum):
    """A kind of name that the completer can fill in."""

    PARTICIPANT = "a participant"
    INSTRUMENT = "a series"
    CHAIN = "an underlying or a month"
    ORDER = "an order's label or id"
    AUCTION = "an auction's label or id"
    TICKET = "a ticket's label or id"


class Cursor:
    def __init__(self, line: str, scope: Scope) -> None:
        self.line = line
        self.scope = scope
        self.tokens = tokenize(line)
        self.position = 0
        self.named_actor: Token | None = None
        self.verb_column = 1
        self.label: str | None = None
        self.could_follow: list[str | Slot] = []  # what was looked for at the end of the line

    @property
    def column(self) -> int:
        token = self.peek()
        return token.column if token else self.tokens[-1].end + 1 if self.tokens else 1

    def peek(self, ahead: int = 0) -> Token | None:
        index = self.position + ahead
        return self.tokens[index] if index < len(self.tokens) else None

    def take(self, what: str | Slot) -> Token:
        if self.position >= len(self.tokens):
            if isinstance(what, Slot):
                self.could_follow.append(what)
                what = what.value
            raise LanguageError(self.column, f"The line ends where {what} should be.")
        self.position += 1
        return self.tokens[self.position - 1]

    def has_more(self, slot: Slot) -> bool:
        if self.peek() is None:
            self.could_follow.append(slot)
        return self.peek() is not None

    def accept(self, *words: str) -> str | None:
        if self.position >= len(self.tokens):
            self.could_follow.extend(words)
        elif (word := self.tokens[self.position].word) in words:
            self.position += 1
            return word
        return None

    def one_of(self, words: Iterable[str], aliases: dict[str, str] | None = None) -> str:
        words = list(words)
        if word := self.accept(*words):
            return word
        choice = either(f"'{each}'" for each in words)
        token = self.take(choice)
        if aliases and token.word in aliases:
            return aliases[token.word]
        hint = did_you_mean(token.word, words) if len(words) > 2 else ""
        raise LanguageError(token.column, f"Expected {choice}, not '{token.text}'.", hint)

    def member(self, kind: type[E], aliases: dict[str, str] | None = None) -> E:
        return kind(self.one_of(kind, aliases))

    def options(self, readers: dict[str, Callable[[], Any]]) -> dict[str, Any]:
        """Reads the rest of the line: keywords in any order, each followed by its value."""
        found: dict[str, Any] = {}
        while token := self.peek():
            if (word := token.word) not in readers:
                self.end(readers)
            if word in found:
                raise LanguageError(token.column, f"'{word}' is given twice.")
            self.position += 1
            found[word] = readers[word]()
        self.could_follow += [each for each in readers if each not in found]
        return found

    def end(self, allowed: Iterable[str] = ()) -> None:
        if token := self.peek():
            hint = did_you_mean(token.word, allowed)
            raise LanguageError(token.column, f"'{token.text}' does not belong here.", hint)

    def rest_of_line(self) -> str:
        """Free text. Here `#` starts a comment only as a word of its own: `ticket #1` is text."""
        start = self.tokens[self.position - 1].end - 1
        self.position = len(self.tokens)
        return " ".join(re.split(r"\s#(?:\s|$)", self.line[start:])[0].split())

    # Values

    def quantity(self) -> int:
        token = self.peek()
        if token and not token.text.isdigit() and (both := _SIZE_BY_PRICE.fullmatch(token.text)):
            parts = (Token(both[n], token.column + both.start(n)) for n in (1, 2, 3) if both[n])
            self.tokens[self.position : self.position + 1] = parts
        return values.quantity(self.take("a quantity"))

    def price(self) -> int:
        token = self.take("a price")
        if token.text in ("$", "+") and self.peek():
            token = self.take("a price")
        return values.price(token)

    def at(self) -> None:
        """It may be left out before what can only be a price."""
        token = self.peek()
        if token and token.text == "@":
            self.position += 1
        elif not (token and _PLAINLY_A_PRICE.fullmatch(token.text)):
            self.one_of(["@"], dict.fromkeys(("at", "x", "×"), "@"))

    def at_price(self) -> int:
        self.at()
        return self.price()

    def level(self) -> Level:
        return Level(self.quantity(), self.at_price())

    def market(self) -> tuple[Level | None, Level | None]:
        """Two sides with their sizes. Prices alone are answered with the line that has them."""
        if (second := self.peek(1)) and second.text == "/":
            self._refuse_prices_alone()
        return self.two_sides(self.level)

    def _refuse_prices_alone(self) -> None:
        words = [token.text for token in self.tokens[self.position : self.position + 3]]
        are_prices = all(_PLAINLY_A_PRICE.fullmatch(w) or w == "-" for w in words[::2])
        if are_prices and set(words) != {"-", "/"}:
            bid, ask = (w if w == "-" else f"{USUAL_SIZE} @ {w}" for w in (words[0], words[-1]))
            start, end = self.column - 1, self.tokens[self.position + len(words) - 1].end - 1
            line = f"{self.line[:start]}{bid} / {ask}{self.line[end:]}".strip()
            raise LanguageError(self.column, "Each price needs a size.", f"Try: {line}")

    def two_sides(self, read: Callable[[], T]) -> tuple[T | None, T | None]:
        bid = None if self.accept("-") else read()
        self.one_of(["/"])
        return bid, None if self.accept("-") else read()

    def duration(self) -> int:
        token = self.take("a duration")
        unit = self.peek()
        if unit and unit.word in values.DURATION_UNITS:
            token = Token(f"{token.text} {self.take('a unit').text}", token.column)
        return values.duration(token)

    # Names

    def new_name(self, what: str = "a name") -> Token:
        token = self.take(what)
        if not is_name(token.word):
            raise LanguageError(
                token.column,
                f"'{token.text}' cannot be {what}: use a letter, then letters, digits, - or _.",
            )
        if len(token.word) > MAX_NAME:
            raise LanguageError(token.column, f"{what.capitalize()} is at most {MAX_NAME} long.")
        return token

    def root(self) -> str:
        token = self.take("the underlying's symbol")
        if not re.fullmatch(ROOT_PATTERN, token.text.upper()):
            raise LanguageError(
                token.column, f"'{token.text}' is not a symbol: use up to six letters, such as XYZ."
            )
        return token.text.upper()

    def read_label(self) -> None:
        token = self.new_name("a label")
        if token.word in RESERVED:
            raise LanguageError(token.column, f"'{token.word}' is reserved, and cannot be a label.")
        self.label = token.word

    def actor(self) -> str:
        to_everyone = self.named_actor and self.scope.means_everyone(self.named_actor)
        if to_everyone and self.line[self.verb_column - 1 :].casefold().startswith("ticket"):
            return EVERY_OFP
        if self.named_actor:
            return self.scope.participant(self.named_actor)
        return self.scope.actor(self.verb_column)

    def participant(self) -> str:
        return self.scope.participant(self.take(Slot.PARTICIPANT))

    def order(self, whole: bool = False) -> str:
        return self.scope.order(self.take(Slot.ORDER), whole)

    def auction(self) -> str:
        return self.scope.auction(self.take(Slot.AUCTION))

    def ticket(self) -> str:
        return self.scope.ticket(self.take(Slot.TICKET))

    def symbol(self) -> Token | None:
        """The next words, if together they name a series."""
        for count in range(min(symbols.MOST_WORDS, len(self.tokens) - self.position), 0, -1):
            words = self.tokens[self.position : self.position + count]
            text = " ".join([token.text for token in words])
            if symbols.is_symbol(text.casefold()):
                self.position += count
                return shared_token(text, words[0].column)
        return None

    def instrument(self) -> str:
        return self.scope.instrument(self.symbol() or self.take(Slot.INSTRUMENT))

    def instrument_in(self, options: dict[str, Any]) -> str:
        """What `in` named, or else the ticket's instrument, or else the current one."""
        named: str | None = options.get("in") or self.scope.instrument_of(options.get("ticket"))
        return named or self.scope.current_instrument(self.verb_column)
