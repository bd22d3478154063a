"""Reads one line."""

import re

from boxterm.language import grammar
from boxterm.language.cursor import EVERY_OFP, Cursor
from boxterm.language.directives import Statement, TicketForAll
from boxterm.language.errors import LanguageError, nearest
from boxterm.language.scope import Scope
from boxterm.language.verbs import VERBS, Group
from engine.protocol.commands import HoldTicket

__all__ = ["VERBS", "WAYS_OUT", "grammar", "is_way_out", "parse", "read"]

WAYS_OUT = ("quit", "exit", "q", "q!", "qa", "wq")
_TRADING = Group.TRADING
_OTHER_NAMES = {"bots": "crowd", "position": "positions", "pos": "positions", "auction": "auctions"}
# What people type that is no verb's misspelling, and the line that they are looking for.
_INSTEAD = {
    "status": "orders, positions or auctions",
    "improve": "respond QTY @ PRICE, or for your own PIP: amend LABEL.contra @ PRICE",
    "bid": "buy QTY @ PRICE",
    "offer": "sell QTY @ PRICE",
    "ask": "sell QTY @ PRICE",
}
_NEVER_SUGGESTED = (
    "cancel",
    "disconnect",
    "pull",
    "remove",
    "restart",
    "rewind",
    "undo",
    "phase",
    "reset",
)


def is_way_out(line: str) -> bool:
    return line.strip().removeprefix(":").strip().casefold() in WAYS_OUT


def parse(line: str, scope: Scope | None = None) -> Statement | None:
    """None for a blank line or a comment. Without a scope, names are taken as written."""
    return read(Cursor(line, scope or Scope()))


def read(line: Cursor) -> Statement | None:
    if line.tokens and line.tokens[0].text == ":":  # the key that opens the bar, pressed again
        del line.tokens[0]
    if not line.tokens:
        line.could_follow.extend(VERBS)
        return None
    second = line.peek(1)
    if second and second.text == ":":
        line.named_actor = line.new_name()
        line.position += 1
    elif line.tokens[0].word == "as" and line.peek(2):
        line.position += 1
        line.named_actor = line.new_name()
        line.accept(":")
    line.verb_column = line.column
    if (token := line.peek()) is None:
        line.could_follow.extend(VERBS)
    name = _OTHER_NAMES.get(token.word, token.word) if token else ""
    if name not in VERBS:
        raise _unknown_verb(line)
    line.position += 1
    verb = VERBS[name]
    if line.named_actor and verb.group is not _TRADING:
        raise LanguageError(
            line.named_actor.column, f"No participant does '{name}'.", f"Try: {verb.usage}"
        )
    try:
        action = verb.read(line)
        line.end()
    except LanguageError as error:
        error.hint = error.hint or f"Try: {verb.usage}"
        raise
    if isinstance(action, HoldTicket) and action.by == EVERY_OFP:
        return Statement(TicketForAll(action))
    return Statement(action, line.label)


def _unknown_verb(line: Cursor) -> LanguageError:
    token = line.take("a command")
    grammar.orders.refuse_if_retired(token if token.word.startswith("box") else None)
    following = line.peek()
    verbs = (name for name, each in VERBS.items() if each.group is not Group.LESSON)
    close = nearest(token.word, (name for name in verbs if name not in _NEVER_SUGGESTED))
    if token.word in _INSTEAD:
        hint = f"Try: {_INSTEAD[token.word]}"
    elif token.word[0].isdigit():
        terms = re.sub(r" ?[x×] ?", " @ ", line.line.strip())
        hint = f"Say what to do with it, as in: buy {terms}"
    elif following and following.word in VERBS and not (close or line.named_actor):
        hint = f"Did you mean '{token.text}: {following.text}'?"
    elif close:
        hint = f"Try: {VERBS[close].usage}"
    else:
        hint = "'help' lists the commands."
    return LanguageError(token.column, f"'{token.text}' is not a command.", hint)
