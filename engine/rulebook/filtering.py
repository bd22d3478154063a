"""The trade-through filter."""

from engine.protocol.terms import Mechanism
from engine.rulebook.registry import house, reading, text

EXECUTION = text(
    "filter-execution",
    "Sec. 16(b)(iii)(2)(a)",
    "Trading at the NBBO",
    """An incoming order trades on BOX only while BOX shows the best price in the nation. It takes
    the book one price at a time, and stops where another exchange is better.""",
)
RESTS = text(
    "filter-rests",
    "Sec. 16(b)(iii)(1)",
    "An order that cannot trade rests",
    "A limit order that reaches neither BOX's price nor any other exchange's joins the book.",
)
LOCKED = text(
    "filter-locked",
    "7130(b)(1)",
    "Locked and crossed markets",
    """If BOX's bid already meets or passes the national best offer, a buy order that could trade
    skips the exposure. A customer's or Professional's is routed at once, and any other is
    rejected.""",
)
EXPOSURE = text(
    "filter-exposure",
    Mechanism.EXPOSURE.traits.paragraph,
    "The one-second exposure",
    """When only another exchange has the best price, the order is first shown on BOX at that
    price for one second, so that anyone here can match it.""",
)
ANSWER = reading(
    "filter-answer",
    Mechanism.EXPOSURE.traits.paragraph,
    "Answering an exposed order",
    """An order or quote that arrives at the exposed price or better trades at once, at the
    exposed price, unless that would now trade through another exchange.""",
)
RESTS_AFTER = house(
    "filter-rests-after",
    "Sec. 16(b)(iii)(2)(c)",
    "The away price has gone",
    "An order that can no longer trade anywhere after its exposure joins the book at its limit.",
)
ROUTING = text(
    "filter-routing",
    "Sec. 16(b)(iii)(2)(c)",
    "Routing",
    """What is left of a customer's order after the exposure goes to the exchanges that show the
    best price. Here it always fills there, up to the size shown. We read "customer" as taking in
    Professionals.""",
)
RETURN = text(
    "filter-return",
    "Sec. 16(b)(iii)(2)(c)",
    "Returned orders",
    """BOX does not route for broker-dealers or market makers. What is left of their orders after
    the exposure goes back to them.""",
)
QUOTE_LOCKS = house(
    "filter-quote",
    "7130(b)",
    "A quote that would lock the market",
    """A quote side trades on BOX as an order would, but is never exposed or routed. If it would
    then lock or cross another exchange's quote, that side is cancelled.""",
)
