"""The trade-through filter."""

from engine.protocol.terms import Mechanism
from engine.rulebook.registry import house, reading, text

EXECUTION = text(
    "filter-execution",
    "Sec. 16(b)(iii)(2)(a)",
    "Trading at the NBBO",
    """An incoming order that can trade does so on BOX if BOX shows the best price in the nation. It
    never trades on BOX at a worse price than another exchange shows.""",
    also=("Sec. 16(b)(i)", "7130(b)(1)"),
)
NEXT_PRICE = reading(
    "filter-next-price",
    "Sec. 16(b)(iii)(2)(a)",
    "Trading at the next price",
    """Once an order has used up BOX's best price, we let it go on to the next, as long as BOX is
    still at the NBBO. The text could also mean that the rest is exposed.""",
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
    """If BOX's bid already meets or passes the national best offer, a buy order that could trade is
    not exposed. It is routed at once if it is eligible, and otherwise rejected. We take customers'
    and Professionals' orders to be the eligible ones.""",
)
EXPOSURE = text(
    "filter-exposure",
    Mechanism.EXPOSURE.traits.paragraph,
    "The one-second exposure",
    """If an order could still trade, but only on another exchange, it is first shown on BOX's book
    at that price for one second. Anyone on BOX can trade with it meanwhile, and it takes part in an
    auction that ends in that second.""",
    also=("Sec. 16(b)(iii)(2)(b)", "7130(b)(3)"),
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
    """If a customer's or Professional's order can no longer trade anywhere after its exposure, it
    joins the book at its limit.""",
)
ROUTING = text(
    "filter-routing",
    "Sec. 16(b)(iii)(2)(c)",
    "Routing",
    """What is left of a customer's order after the exposure goes to the exchanges that show the
    best price. Here it always fills there, up to the size shown.""",
)
ROUTING_PROFESSIONAL = reading(
    "filter-professional",
    "Sec. 16(b)(iii)(2)(c)",
    "Routing a Professional's order",
    """The text routes Public Customers' orders, and returns those of broker-dealers and market
    makers. We route a Professional's.""",
)
RETURN = text(
    "filter-return",
    "Sec. 16(b)(iii)(2)(c)",
    "Returned orders",
    """BOX does not route for broker-dealers or market makers. What is left of their orders after
    the exposure goes back to them, even if the other exchange's price has gone.""",
)
QUOTE_LOCKS = house(
    "filter-quote",
    "7130(b)",
    "A quote that would lock the market",
    """A quote side trades on BOX as an order would, but is never exposed or routed. If it would
    then lock or cross another exchange's quote, that side is cancelled.""",
)
