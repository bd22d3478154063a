"""The trading day: pre-open, the opening, halts, Limit States and the close."""

from engine.rulebook.registry import house, reading, text

PRE_OPEN = text(
    "pre-open",
    "7070(a)",
    "Pre-open",
    """Before the opening, orders and quotes go on the book and nothing trades. Complex Orders, PIPs
    and COPIPs are refused.""",
)
CONTINGENCY = reading(
    "contingency",
    "7070(a)",
    "Contingency orders in pre-open",
    """Pre-open takes no contingency order but Market-on-Opening and Fill-and-Kill. We count ISO,
    Session, cross, Directed and block orders among those refused.""",
)
TOO_LATE_FOR_OPENING = house(
    "after-opening",
    "7110(c)(2)",
    "Market-on-Opening after the opening",
    "A Market-on-Opening order is taken only in pre-open.",
)
OPENING_PRICE = house(
    "opening-price",
    "7070",
    "The opening price",
    """The opening price is the one at which the most contracts trade. Every tick from the lowest
    limit to the highest is tried. A tie goes to the price that leaves the smallest imbalance, then
    to the one nearest the previous close, and then to the lower. If there is no previous close, the
    middle of the tied prices stands in for it. If no order has a limit, the opening price is the
    previous close. Other exchanges' quotes play no part.""",
)
OPENING_PRIORITY = text(
    "opening-priority",
    "7110(d)",
    "Priority at the opening",
    """At the opening, market orders fill first, then Market-on-Opening orders, then limit orders.
    Here the limit orders go by price and then time, and everything trades at one price.""",
)
OPENING_LEFTOVER = text(
    "opening-leftover",
    "7110(c)(2)",
    "What is left of a Market-on-Opening order",
    "The unfilled part of a Market-on-Opening order becomes a limit order at the opening price.",
)
NO_OPENING_TRADE = house(
    "no-opening-trade",
    "7110(c)(2)",
    "An opening with no trade",
    "With no trade there is no price to rest at, so Market-on-Opening orders are cancelled.",
)
HALT = house(
    "halt",
    "7080",
    "Halts",
    """A halt cancels running auctions, exposed orders and held Directed Orders with no trade. It
    takes only cancellations, and ends with an opening.""",
)
RESTART = house(
    "restart",
    "7080",
    "The engine restarts",
    """Nobody could respond while the engine was down, so the auctions, exposures and Directed
    Orders that were running are cancelled with no trade. The book is as it was.""",
)
RESUMED = house(
    "resumed",
    "Recordings",
    "A recording is resumed",
    """What was recorded is what happened, and today's rules apply from there on. The first release
    did not record the steps of an order that was still waiting, so one step sums them up.""",
)
LIMIT_STATE = text(
    "limit-state",
    "IM-7080-1",
    "Limit and Straddle States",
    """While the underlying is in a Limit or Straddle State, market orders are rejected, and those
    that are waiting are cancelled. Here limit orders trade as usual.""",
)
CLOSE = text(
    "close",
    "7110(c)(1)",
    "The close",
    """The close cancels every limit order that is not GTC. Here it cancels quotes and all other
    orders too, and a GTC order keeps its place for the next day.""",
)
CLOSED = house(
    "closed",
    "7070",
    "After the close",
    """The close ends running auctions, exposures and held Directed Orders with no trade. A GTC
    order among them goes to the book. After that only cancellations are taken. A series' last trade
    of the day becomes its previous close.""",
)
