"""Strategies: leg by leg, or by their usual names."""

import re
from itertools import product

from boxterm.language.cursor import Cursor
from boxterm.language.errors import LanguageError
from boxterm.language.symbols import MONTH
from boxterm.language.tokens import Token
from boxterm.language.verbs import Group, verb
from engine.protocol.commands import LegTerms, ListStrategy
from engine.protocol.terms import BUY, SELL, Side

# Each with its example, which also fixes how many months and strikes it takes, and its ratios.
SHORTHANDS = {
    "vertical": ("XYZ Jan 50/55 C", (1, -1)),
    "straddle": ("XYZ Jan 50", (1, 1)),
    "strangle": ("XYZ Jan 45/55", (1, 1)),
    "calendar": ("XYZ Jan/Feb 50 C", (-1, 1)),
    "butterfly": ("XYZ Jan 45/50/55 C", (1, -2, 1)),
}
_EXPIRY = re.compile(f"(?:{MONTH})[0-9]{{0,2}}|[0-9]{{4}}-[0-9]{{2}}-[0-9]{{2}}")


@verb(
    Group.SCENE,
    "strategy buy|sell RATIO SERIES buy|sell RATIO SERIES ...",
    "Lists a strategy of two to four legs. Write each leg as a buyer of the strategy trades it. "
    "The common strategies can be listed by name: "
    + ", ".join(f"`strategy {name} {example}`" for name, (example, _) in SHORTHANDS.items())
    + ".",
)
def strategy(line: Cursor) -> ListStrategy:
    word: str | None = line.one_of([*Side, *SHORTHANDS])
    legs = _shorthand(line, word) if word in SHORTHANDS else []
    while word in (BUY, SELL):
        legs.append(LegTerms(Side(word), line.quantity(), line.instrument()))
        word = line.accept(*Side)
    line.options({"as": line.read_label})
    return ListStrategy(tuple(legs))


def _shorthand(line: Cursor, name: str) -> list[LegTerms]:
    (example, ratios), column = SHORTHANDS[name], line.column
    try:
        symbols = _symbols(line, example)
    except LanguageError as error:
        error.hint = f"Try: strategy {name} {example}"
        raise
    return [
        LegTerms.signed(ratio, line.scope.instrument(Token(each, column)))
        for each, ratio in zip(symbols, ratios, strict=True)
    ]


def _symbols(line: Cursor, example: str) -> list[str]:
    _, months, strikes, *right = example.split()
    first = line.peek()
    root = "" if first and _EXPIRY.fullmatch(first.word) else f"{line.root()} "
    expiries = _slashed(line, months, "a month", _EXPIRY)
    prices = _slashed(line, strikes, "a strike", re.compile(r"[0-9]+(?:[.,][0-9]+)?"))
    if not right:
        return [f"{root}{expiries[0]} {prices[0]} P", f"{root}{expiries[0]} {prices[-1]} C"]
    letter = line.one_of(["call", "put"], {"c": "c", "p": "p", "calls": "c", "puts": "p"})
    return [f"{root}{month} {strike} {letter}" for month, strike in product(expiries, prices)]


def _slashed(line: Cursor, example: str, what: str, pattern: re.Pattern[str]) -> list[str]:
    found: list[str] = []
    for _ in example.split("/"):
        if found:
            line.one_of(["/"])
        token = line.take(what)
        if not pattern.fullmatch(token.word):
            raise LanguageError(token.column, f"'{token.text}' is not {what}.")
        found.append(token.text)
    return found
