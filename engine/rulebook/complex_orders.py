"""Complex Orders, 7240, and the COPIP, 7245."""

from engine.protocol.limits import (
    EXTENDED_AMOUNTS,
    EXTENDED_PERCENTS,
    MAX_RATIO,
    MOST_LEGS,
    WIDEST_RATIO,
)
from engine.protocol.prices import dollars, hundredths
from engine.protocol.settings import Settings
from engine.rulebook.registry import house, reading, text

RATIO = text(
    "complex-ratio",
    "7240(a)(7)",
    "What a Complex Order is",
    f"""A Complex Order trades two or more different series of one underlying together. No leg is
    more than {WIDEST_RATIO} times the size of any other.""",
)
STRATEGY = house(
    "strategy",
    "7240(a)(9)",
    "Strategies",
    f"""A strategy has at most {MOST_LEGS} legs, with ratios in lowest terms and no larger than
    {MAX_RATIO}. The same legs in another order, or all turned round, are one strategy with one
    book.""",
)
EXTENDED = text(
    "extended-cnbbo",
    "7240(a)(6)",
    "The Extended cNBBO",
    f"""The cNBBO is the net bid and offer made from the legs' NBBOs. The Extended cNBBO widens each
    side by a percentage ({" to ".join(map(hundredths, EXTENDED_PERCENTS))}, normally
    {hundredths(Settings().extended_percent)}) or an amount (up to {dollars(EXTENDED_AMOUNTS[1])},
    normally {dollars(Settings().extended_amount)}), whichever is more, rounded inward. We take the
    percentage of the price without its sign.""",
)
UNDEFINED = house(
    "cnbbo-undefined",
    "7240(a)(3)",
    "A leg with no price",
    """In the cNBBO a missing bid counts as zero. A missing offer leaves that side undefined: it
    limits nothing, and a market order that needs it is rejected.""",
)
TYPES = text(
    "complex-types",
    "7240(b)(4)",
    "Types of Complex Order",
    """A Complex Order is a limit, market, Fill-and-Kill or Session order, and is never directed.
    Quotes, crosses and block auctions are for single series.""",
)
EXECUTION = text(
    "complex-execution",
    "7240(b)(3)(iii)(A)",
    "Filter step (A): trade",
    """A Complex Order first trades what it can at net prices no worse than the cBBO and the
    Extended cNBBO. A leg may trade through its own NBBO, but never through BOX.""",
)
LEGS = house(
    "complex-legs",
    "7240(b)(3)",
    "Trading with the legs",
    """Any strategy can trade with the orders in its series: every leg or none, in whole ratio
    units, at one price a leg. At one net price the legs go ahead of resting Complex Orders.""",
)
IMPLIED = text(
    "implied",
    "7240(d)",
    "Implied Orders",
    """For two legs one to one, the legs' best prices on BOX show on the Complex Order Book as an
    Implied Order while they are within the Extended cNBBO. It goes ahead of Complex Orders at its
    price, and its legs fill oldest first. Exposed and auction orders are never part of one.""",
)
BETWEEN = house(
    "complex-between",
    "7240(b)(3)",
    "Two Complex Orders trade",
    """They trade at the older one's price, moved inside the Extended cNBBO and the cBBO if both
    limits allow. The legs get whole-cent prices within BOX's markets, as near their midpoints as
    can be. Where there are no such prices, there is no trade.""",
)
EXPOSURE = text(
    "complex-exposure",
    "7240(b)(3)(iii)(B)",
    "Filter step (B): expose",
    """What cannot trade is exposed for up to a second, at its limit or the far side of the Extended
    cNBBO if that is nearer, unless its sender opts out. An order behind the near side is not
    exposed: it is booked, or cancelled if it would lock or cross the book.""",
)
CANCELLATION = text(
    "complex-cancellation",
    "7240(b)(3)(iii)(C)",
    "Filter step (C): cancel",
    """What is left is cancelled if its sender asked for that, if it is a market order, or if its
    limit reaches a price on BOX that lies beyond the Extended cNBBO.""",
)
BOOKING = text(
    "complex-booking",
    "7240(b)(3)(iii)(D)",
    "Filter step (D): book",
    "Anything else joins the Complex Order Book at its limit.",
)
RESTING = house(
    "complex-resting",
    "7240(b)(3)",
    "A resting Complex Order trades",
    "It trades as soon as the legs or the Extended cNBBO move to allow it.",
)
LEGGING = house(
    "legging",
    "7240(c)",
    "Legging Orders",
    """The best resting order on each side of a two-leg, one-to-one strategy bids or offers in each
    leg, at the price that reaches its net against the other leg's best on BOX. That best must be
    at the NBBO, and the Legging Order must match or improve BOX without locking the NBBO. It is
    ranked in pennies, shown on the tick, and last at its price. When it trades, so does the other
    leg. It takes no part in block auctions, Implied Orders or other Complex Orders.""",
)
COPIP_START = text(
    "copip-start",
    "7245(f)",
    "Starting a COPIP",
    """A COPIP is a PIP for a strategy. It starts at or inside the cNBBO, the cBBO and the best
    prices on the Complex Order Book.""",
)
COPIP_LEGS = house(
    "copip-legs",
    "7245(g)",
    "A COPIP's allocation",
    """It is the PIP's, except that at each price the legs on the BOX book go first, and there are
    no Quality Market Makers or Legging Orders.""",
)
COPIP_ENDS_EARLY = text(
    "copip-ends-early",
    "7245(h)",
    "An order on the same side ends the COPIP",
    """A Complex Order on the same side that could trade at the cNBBO ends the COPIP at once, and
    so does an order or quote in a leg that could trade with the Complex Order Book. For a market
    order we count the Primary and the Improvement Orders among what it could trade with.""",
)
COPIP_TRADES_AT_ONCE = reading(
    "copip-trades-at-once",
    "7245(i)",
    "An order on the other side trades at once",
    """A Complex Order on the other side that could trade trades with the COPIP Order instead. For
    a seller, we price it a cent above the cBBO's bid if that is the cNBB, else at the cNBB, and
    raise it to the seller's limit and a cent above the best Complex bid. Past the start price
    there is no such trade.""",
)
