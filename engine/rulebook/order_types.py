"""The types of order, 7110."""

from engine.protocol.terms import Mechanism
from engine.rulebook.registry import house, reading, text

MARKET = text(
    "market-order",
    "7110(c)(3)",
    "Market orders",
    """A market order has no limit. It trades at the best price, then at the next, until it is
    filled. Before each price it goes through the filter, so it never trades through the NBBO.""",
    also=("7130(b)(2)",),
)
NO_MARKET = house(
    "no-market",
    "7110(c)(3)",
    "A market order with nothing to buy",
    "If no exchange has an offer, what is left of a market order to buy is cancelled.",
)
ISO = text(
    "iso",
    "7110(c)(4)",
    "Intermarket Sweep Orders",
    """An ISO is a limit order whose sender has taken care of the other exchanges. It trades on
    BOX up to its limit even through their prices, and the rest is cancelled at once.""",
)
FILL_AND_KILL = house(
    "fill-and-kill",
    "7110",
    "Fill-and-Kill orders",
    """A Fill-and-Kill order takes what BOX has at the NBBO and the rest is cancelled. It is never
    exposed or routed.""",
)
SESSION = house(
    "session",
    "7110",
    "Session orders",
    "A Session order is cancelled when its participant's connection ends.",
)
ZERO_BID = text(
    "zero-bid",
    "7110(d)",
    "A market sell with no bid",
    """After the opening, a market order to sell that finds no bid on BOX becomes an offer at the
    series' smallest tick. It is rejected if that offer would lock or cross the market.""",
)
ZERO_BID_LATER = reading(
    "zero-bid-later",
    "7110(d)",
    "A market sell that runs out of bids",
    """When a market order to sell has used up every bid on every exchange, we turn what is left
    into an offer at the series' smallest tick.""",
)
CROSS = text(
    "cross",
    Mechanism.CROSS.traits.paragraph,
    "Customer Cross",
    """Two customers trade with each other at once, at one price on the regular tick. Neither may be
    a Professional. If the price would trade through the NBBO, both orders are cancelled.""",
    also=("7110(c)(5)(i)", "7110(c)(5)(ii)"),
)
CROSS_BETWEEN = reading(
    "cross-between",
    Mechanism.CROSS.traits.paragraph,
    "A cross lies between BOX's prices",
    """A Customer Cross must be between BOX's best bid and offer. We take that strictly: at either
    one it would step ahead of the book, and is cancelled. Exposed orders and Legging Orders count
    among BOX's prices.""",
)
CROSS_ARRANGEMENT = text(
    "cross-arrangement",
    "Sec. 17 .01",
    "No standing arrangement to cross",
    """An OFP may not arrange for a customer to take the other side of its orders as they come in,
    and so keep them from the market. That holds for a Customer Cross too.""",
    also=("7110(c)(5)(iii)",),
)
RETIRED = text(
    "retired",
    "7110(c)",
    "Retired order types",
    """The filings deleted the BOX-Top order, and the P and P/A orders of the old linkage between
    exchanges. Here you use a limit order, a market order or an ISO instead.""",
)
