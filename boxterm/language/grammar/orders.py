"""Orders and quotes."""

from boxterm.language.cursor import Cursor
from boxterm.language.errors import LanguageError
from boxterm.language.grammar.common import order_options
from boxterm.language.verbs import Group, verb
from engine.protocol import commands
from engine.protocol.terms import Side


@verb(Group.TRADING, "buy|sell QTY @ PRICE", "Enters a limit order.")
def order(line: Cursor) -> commands.PlaceOrder:
    side = Side(line.tokens[line.position - 1].word)
    level = line.level()
    options = line.options(order_options(line))
    return commands.PlaceOrder(
        line.actor(),
        line.instrument_in(options),
        side,
        level.quantity,
        level.price,
        account=options.get("for"),
    )


@verb(
    Group.TRADING,
    "quote SIZE @ BID / SIZE @ ASK",
    "Replaces a market maker's quote. A side may be `-`.",
)
def quote(line: Cursor) -> commands.Quote:
    bid, ask = line.two_sides(line.level)
    options = line.options({"in": line.instrument, "as": line.read_label})
    return commands.Quote(line.actor(), line.instrument_in(options), bid, ask)


@verb(Group.TRADING, "amend LABEL [QTY] [@ PRICE]", "Changes an order's open size or its price.")
def amend(line: Cursor) -> commands.Amend:
    id = line.order()
    following = line.peek()
    if following is None:
        raise LanguageError(line.column, "Give a new size, a new price, or both.")
    quantity = None if following.word in ("@", "at") else line.quantity()
    price = line.at_price() if line.peek() else None
    return commands.Amend(line.actor(), id, quantity, price)


@verb(
    Group.TRADING,
    "cancel LABEL|all [in X]",
    "Cancels an order, a quote or a Facilitation, or all that can be cancelled.",
)
def cancel(line: Cursor) -> commands.Cancel | commands.CancelAll:
    if line.accept("all"):
        options = line.options({"in": line.instrument})
        return commands.CancelAll(line.actor(), options.get("in"))
    return commands.Cancel(line.actor(), line.order(whole=True))
