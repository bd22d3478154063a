"""Starting and answering auctions."""

from typing import Any

from boxterm.language.cursor import Cursor, Slot
from boxterm.language.errors import LanguageError
from boxterm.language.grammar.common import agency_options, flag, order_options
from boxterm.language.verbs import Group, verb
from engine.protocol import commands
from engine.protocol.terms import BUY, SELL, Side


@verb(
    Group.TRADING,
    "facilitate buy|sell QTY @ PRICE [with NAME]",
    "Starts a Facilitation Auction for a customer who buys or sells. Your firm takes the other "
    "side, unless `with` names another.",
)
def facilitate(line: Cursor) -> commands.Facilitate:
    side, level = line.member(Side), line.level()
    options = line.options({"with": line.participant, **agency_options(line)})
    return commands.Facilitate(
        line.actor(),
        line.instrument_in(options),
        side,
        level.quantity,
        level.price,
        contra=options.get("with"),
        account=options.get("for"),
        ticket=options.get("ticket"),
    )


@verb(
    Group.TRADING,
    "solicit buy|sell QTY @ PRICE with NAME [surrender QTY]",
    "Starts a Solicitation Auction, with NAME on the other side. `surrender` is how many "
    "contracts may go to the book instead.",
)
def solicit(line: Cursor) -> commands.Solicit:
    side, level = line.member(Side), line.level()
    options = line.options(
        {"with": line.participant, "surrender": line.quantity, **agency_options(line)}
    )
    if "with" not in options:
        raise LanguageError(line.column, "Name the solicited party: 'with NAME'.")
    return commands.Solicit(
        line.actor(),
        line.instrument_in(options),
        side,
        level.quantity,
        level.price,
        contra=options["with"],
        surrender=options.get("surrender", 0),
        account=options.get("for"),
        ticket=options.get("ticket"),
    )


@verb(
    Group.TRADING,
    "pip buy|sell QTY @ START [auto-match [to LIMIT]] [surrender QTY]",
    "Starts a PIP at the price START, or a COPIP if it is in a strategy. For an order that was "
    "directed to you, write `pip LABEL @ START`.",
)
def pip(line: Cursor) -> commands.StartPip | commands.PipDirected:
    readers = {
        "auto-match": lambda: auto_match_limit(line),
        "surrender": line.quantity,
    }
    word, second = line.accept(*Side), line.peek(1)
    if word is None and second and second.word not in ("@", "at") and "." not in second.word:
        word = line.member(Side)  # a mistyped side, rather than a label
    if word is None:
        held, price = line.auction(), line.at_price()
        options = line.options({**readers, "as": line.read_label})
        return commands.PipDirected(line.actor(), held, price, _primary(options))
    level = line.level()
    options = line.options({**readers, **agency_options(line)})
    return commands.StartPip(
        line.actor(),
        line.instrument_in(options),
        Side(word),
        level.quantity,
        level.price,
        _primary(options),
        account=options.get("for"),
        ticket=options.get("ticket"),
    )


def auto_match_limit(line: Cursor) -> int | None:
    following = line.peek()
    has_limit = line.accept("to", "@") or (following and not following.word[0].isalpha())
    return line.price() if has_limit else None


def _primary(options: dict[str, Any]) -> commands.Primary:
    matches = "auto-match" in options
    return commands.Primary(matches, options.get("auto-match"), options.get("surrender", 0))


@verb(
    Group.TRADING,
    "release LABEL",
    "Sends an order that was directed to you to the book, with no PIP.",
)
def release(line: Cursor) -> commands.Release:
    return commands.Release(line.actor(), line.auction())


@verb(
    Group.TRADING,
    "respond QTY @ PRICE [to LABEL] [replace]",
    "Offers to take the other side of an auction. `to` says which auction, and `replace` cancels "
    "your earlier responses to it.",
)
def respond(line: Cursor) -> commands.Respond:
    if (side := line.peek()) and side.word in (BUY, SELL):
        without = " ".join((line.line[: side.column - 1] + line.line[side.end - 1 :]).split())
        cause = "A response names no side: it takes the other side of the auction."
        raise LanguageError(side.column, cause, f"Try: {without}")
    level = line.level()
    options = line.options({"to": line.auction, "replace": flag, **order_options(line)})
    auction, instrument = _target(line, options)
    return commands.Respond(
        line.actor(),
        level.quantity,
        level.price,
        auction,
        instrument,
        account=options.get("for"),
        replace="replace" in options,
    )


@verb(Group.TRADING, "pull [LABEL] [in X]", "Cancels all your responses to an auction.")
def pull(line: Cursor) -> commands.Pull:
    options: dict[str, Any] = {}
    # With nothing after it, `in` is a label like any other.
    if line.has_more(Slot.AUCTION) and (
        line.tokens[line.position].word != "in" or line.peek(1) is None
    ):
        options["to"] = line.auction()
    options |= line.options({"in": line.instrument})
    return commands.Pull(line.actor(), *_target(line, options))


@verb(
    Group.TRADING,
    "notify",
    "Gives your customers the written notice that must come before a Solicitation.",
)
def notify(line: Cursor) -> commands.Notify:
    return commands.Notify(line.actor())


def _target(line: Cursor, options: dict[str, Any]) -> tuple[str | None, str | None]:
    if "to" in options or "in" in options:
        return options.get("to"), options.get("in")
    if auction := line.scope.current_auction():
        return auction, None
    return None, line.instrument_in(options)
