"""Orders and quotes."""

from boxterm.language.cursor import Cursor
from boxterm.language.errors import LanguageError, either
from boxterm.language.grammar.common import agency_options, flag, order_options
from boxterm.language.tokens import Token
from boxterm.language.verbs import Group, verb
from engine.protocol import commands
from engine.protocol.terms import Account, Side, TimeInForce
from engine.rulebook import order_types

_LINKAGE = "Use an ISO, or a customer's order, which is routed."
_RETIRED = {
    **dict.fromkeys(("box-top", "boxtop", "top"), ("BOX-Top", "Use a market or limit order.")),
    **dict.fromkeys(("p", "pa", "p-a", "principal"), ("P and P/A", _LINKAGE)),
}


def refuse_if_retired(token: Token | None) -> None:
    if token and token.word in _RETIRED:
        name, instead = _RETIRED[token.word]
        cause = f"{name} orders were retired: BOX's filings deleted them [{order_types.RETIRED}]."
        raise LanguageError(token.column, cause, instead)


@verb(
    Group.TRADING,
    "buy|sell QTY @ PRICE|market|opening [day|gtc|fak|session|iso] [in X] [directed-to NAME]",
    "Enters a limit, market or Market-on-Opening order. In a strategy it is a Complex Order, "
    "which can also take `no-expose` to skip its exposure and `then-cancel` to keep what is left "
    "off the book.",
)
def order(line: Cursor) -> commands.PlaceOrder:
    side, quantity = Side(line.tokens[line.position - 1].word), line.quantity()
    refuse_if_retired(line.peek())
    line.at()
    refuse_if_retired(line.peek())
    unpriced = line.accept("market", "opening")
    price = None if unpriced else line.price()
    try:
        options = line.options(
            {
                **dict.fromkeys(TimeInForce, flag),
                "no-expose": flag,
                "then-cancel": flag,
                "directed-to": line.participant,
                "solicited-by": line.participant,
                **agency_options(line),
            }
        )
    except LanguageError as error:
        refuse_if_retired(line.peek() if error.column == line.column else None)
        raise
    durations = [each for each in TimeInForce if each in options]
    if len(durations) > 1:
        column = max(token.column for token in line.tokens if token.word in durations)
        raise LanguageError(column, f"An order is {either(durations)}, not both.")
    return commands.PlaceOrder(
        line.actor(),
        line.instrument_in(options),
        side,
        quantity,
        price,
        account=options.get("for"),
        time_in_force=durations[0] if durations else TimeInForce.DAY,
        at_opening=unpriced == "opening",
        directed_to=options.get("directed-to"),
        solicited_by=options.get("solicited-by"),
        no_expose="no-expose" in options,
        then_cancel="then-cancel" in options,
        ticket=options.get("ticket"),
    )


@verb(
    Group.TRADING,
    "cross QTY @ PRICE",
    "Trades two of your customers' orders with each other, with no auction.",
)
def cross(line: Cursor) -> commands.Cross:
    level = line.level()
    options = line.options(agency_options(line))
    return commands.Cross(
        line.actor(),
        line.instrument_in(options),
        level.quantity,
        level.price,
        account=options.get("for"),
        ticket=options.get("ticket"),
    )


@verb(
    Group.TRADING,
    "ticket buy|sell QTY @ PRICE|market",
    "Notes a customer's order that you have received and not yet entered. To enter it later, add "
    "`ticket LABEL` to an order or an auction.",
)
def ticket(line: Cursor) -> commands.HoldTicket:
    side, quantity = line.member(Side), line.quantity()
    line.at()
    price = None if line.accept("market") else line.price()
    options = line.options(order_options(line) | {"for": lambda: line.one_of([Account.CUSTOMER])})
    return commands.HoldTicket(line.actor(), line.instrument_in(options), side, quantity, price)


@verb(
    Group.TRADING, "tell NAME LABEL", "Tells another participant the terms of one of your tickets."
)
def tell(line: Cursor) -> commands.Tell:
    return commands.Tell(line.actor(), line.participant(), line.ticket())


@verb(
    Group.TRADING,
    "quote SIZE @ BID / SIZE @ ASK",
    "Sets a market maker's bid and offer, in place of its last quote. Write `-` for an empty side.",
)
def quote(line: Cursor) -> commands.Quote:
    bid, ask = line.market()
    own = {"for": lambda: line.one_of([Account.MARKET_MAKER])}
    options = line.options(order_options(line) | own)
    return commands.Quote(line.actor(), line.instrument_in(options), bid, ask)


@verb(
    Group.TRADING,
    "amend LABEL [QTY] [@ PRICE]",
    "Changes the unfilled size of an order, its price, or both.",
)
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
    "Cancels one order, quote, Facilitation or ticket. `cancel all` cancels all your orders, "
    "quotes and responses, or with `in` only those in X.",
)
def cancel(line: Cursor) -> commands.Cancel | commands.CancelAll:
    if line.accept("all"):
        options = line.options({"in": line.instrument})
        return commands.CancelAll(line.actor(), options.get("in"))
    return commands.Cancel(line.actor(), line.order(whole=True))


@verb(
    Group.TRADING,
    "shares buy|sell QTY [ROOT]",
    "Trades the underlying stock at once, for your own account. You get a price one cent worse "
    "than the stock's.",
)
def shares(line: Cursor) -> commands.TradeShares:
    by, side, quantity = line.actor(), line.member(Side), line.quantity()
    root = line.root() if line.peek() else line.scope.current_root(line.verb_column)
    return commands.TradeShares(by, root, side, quantity)
