"""Asking what if, and taking a line back."""

from typing import Any

from boxterm.language.cursor import Cursor, Slot
from boxterm.language.directives import Redo, Undo, Vary, VaryOff
from boxterm.language.errors import LanguageError
from boxterm.language.grammar.auctions import auto_match_limit
from boxterm.language.grammar.common import account, flag
from boxterm.language.verbs import Group, verb


@verb(
    Group.VARYING,
    "vary LABEL [QTY] [@ PRICE] [surrender QTY] [for ACCOUNT] [after DURATION]",
    "Runs an ended auction again on a copy of the market, with that order changed. `after` is how "
    "long after the start the order arrives. A PIP also takes `auto-match [to LIMIT]` or "
    "`single-price`. `vary LABEL without` leaves an order out. `vary NAME: respond QTY @ PRICE "
    "[after DURATION]` adds a response. `vary off` drops every change.",
)
def vary(line: Cursor) -> Vary | VaryOff:
    second = line.peek(1)
    if second is None and line.accept("off"):
        return VaryOff()
    if second and second.text == ":":
        return _added_response(line)
    order = line.scope.varied(line.take(Slot.ORDER))
    if line.accept("without"):
        return Vary(order, without=True)
    quantity = line.quantity() if _comes_next(line, "0123456789") and not _is_price(line) else None
    price = line.at_price() if _comes_next(line, "0123456789@$.-") or _is_word(line, "at") else None
    column = line.column
    options = line.options(
        {
            "surrender": line.quantity,
            "auto-match": lambda: auto_match_limit(line),
            "single-price": flag,
            **_shared_options(line),
        }
    )
    if {"auto-match", "single-price"} <= options.keys():
        raise LanguageError(column, "A Primary has a single price or auto-matches, and not both.")
    matches = True if "auto-match" in options else False if "single-price" in options else None
    named = options.get("surrender"), options.get("for"), options.get("after")
    return Vary(order, quantity, price, *named, matches, options.get("auto-match"))


def _added_response(line: Cursor) -> Vary:
    name = line.new_name().word
    line.position += 1
    line.one_of(["respond"])
    level = line.level()
    options = line.options({"to": line.auction, "as": line.read_label, **_shared_options(line)})
    terms = level.quantity, level.price, None, options.get("for"), options.get("after")
    return Vary(options.get("to", ""), *terms, by=name)


def _shared_options(line: Cursor) -> dict[str, Any]:
    return {"for": lambda: account(line), "after": line.duration}


def _comes_next(line: Cursor, characters: str) -> bool:
    return (token := line.peek()) is not None and token.text[0] in characters


def _is_price(line: Cursor) -> bool:
    return (token := line.peek()) is not None and "." in token.text


def _is_word(line: Cursor, word: str) -> bool:
    return (token := line.peek()) is not None and token.word == word


@verb(
    Group.VARYING,
    "undo",
    "Takes back your last accepted command or `vary` line, and all that has happened since.",
)
def undo(line: Cursor) -> Undo:
    return Undo()


@verb(Group.VARYING, "redo", "Brings back what `undo` took back.")
def redo(line: Cursor) -> Redo:
    return Redo()
