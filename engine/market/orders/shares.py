"""Trades in the underlying stock. It is not traded on BOX, so there is no book."""

from engine.market.book.state import Refusal, State
from engine.protocol.commands import TradeShares
from engine.protocol.events import SharesTraded
from engine.protocol.limits import MAX_QUANTITY
from engine.rulebook import book as rules


def trade(state: State, command: TradeShares) -> None:
    """At once, at a cent from the stock's price."""
    state.participant(command.by)
    root, side, quantity = command.root, command.side, command.quantity
    if root not in state.stocks:
        shown = root if root.isalnum() and len(root) < 7 else "ROOT"
        raise Refusal(rules.SETUP, f"That stock has no price. Give it one: stock {shown} PRICE")
    if not 0 < quantity <= MAX_QUANTITY:
        raise Refusal(rules.SIZE, f"A trade is of 1 to {MAX_QUANTITY:,} shares, not {quantity:,}.")
    price = max(1, state.stocks[root] + side.sign)
    state.events.append(SharesTraded(state.now, command.by, root, side, quantity, price))
