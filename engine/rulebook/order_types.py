"""The types of order, 7110."""

from engine.protocol.terms import Mechanism
from engine.rulebook.registry import house, reading, text

NO_MARKET = house(
    "market-order",
    "7110(c)(3)",
    "Market orders",
    """A market order goes through the filter with no limit. If no exchange has a price on the
    other side, what is left of it is cancelled.""",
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
    """With no bid on BOX, a market order to sell becomes an offer at the series' smallest tick.
    It is rejected if that offer would lock or cross another exchange's bid.""",
)
CROSS = text(
    "cross",
    Mechanism.CROSS.traits.paragraph,
    "Customer Cross",
    """Two customers trade with each other at once, on the regular tick. The price must be within
    the NBBO, or both orders are cancelled. We do not count a Professional as a customer.""",
)
CROSS_BETWEEN = reading(
    "cross-between",
    Mechanism.CROSS.traits.paragraph,
    "A cross lies between BOX's prices",
    """A Customer Cross must be between BOX's best bid and offer. We take that strictly: at either
    one it would step ahead of the book, and is cancelled.""",
)
CROSS_ARRANGEMENT = text(
    "cross-arrangement",
    "Sec. 17 .01",
    "No standing arrangement to cross",
    """An OFP may not use the Customer Cross to let one customer take the other side of its orders
    as they come, and so keep them from the market. Later this was IM-7140-1.""",
)
RETIRED = text(
    "retired",
    "7110(c)",
    "Retired order types",
    """The filings deleted the BOX-Top order from 7110(c), and the P and P/A orders along with the
    old linkage between exchanges. Limit and market orders, the ISO and routing replace them.""",
)
