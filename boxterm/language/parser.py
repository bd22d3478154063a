"""Reads one line."""

from boxterm.language import grammar
from boxterm.language.cursor import Cursor
from boxterm.language.directives import Statement
from boxterm.language.errors import LanguageError, nearest
from boxterm.language.scope import Scope
from boxterm.language.verbs import VERBS, Group

__all__ = ["VERBS", "grammar", "parse", "read"]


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
    line.verb_column = line.column
    name = line.accept(*VERBS)
    if name is None:
        raise _unknown_verb(line)
    verb = VERBS[name]
    if line.named_actor and verb.group is not Group.TRADING:
        raise LanguageError(
            line.named_actor.column, f"No participant does '{name}'.", f"Try: {verb.usage}"
        )
    try:
        action = verb.read(line)
        line.end()
    except LanguageError as error:
        error.hint = error.hint or f"Try: {verb.usage}"
        raise
    return Statement(action, line.label)


def _unknown_verb(line: Cursor) -> LanguageError:
    token = line.take("a command")
    grammar.orders.refuse_if_retired(token if token.word.startswith("box") else None)
    following = line.peek()
    close = nearest(
        token.word, (name for name, each in VERBS.items() if each.group is not Group.LESSON)
    )
    if following and following.word in VERBS and not (close or line.named_actor):
        hint = f"Did you mean '{token.text}: {following.text}'?"
    elif close:
        hint = f"Try: {VERBS[close].usage}"
    else:
        hint = "'help' lists the commands."
    return LanguageError(token.column, f"'{token.text}' is not a command.", hint)
