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
    "7240(a)(5)",
    "The Extended cNBBO",
    f"""The cNBBO is the net bid and offer made from the legs' NBBOs. The Extended cNBBO widens each
    side by a percentage ({" to ".join(map(hundredths, EXTENDED_PERCENTS))}, normally
    {hundredths(Settings().extended_percent)}) or an amount (up to {dollars(EXTENDED_AMOUNTS[1])},
    normally {dollars(Settings().extended_amount)}), whichever is more, rounded inward. We take the
    percentage of the price without its sign.""",
    also=("7240(a)(3)", "7240(a)(6)"),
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
    """A Complex Order may be a limit, market, Fill-and-Kill or Session order. It cannot be a
    Directed Order.""",
)
OTHER_TYPES = reading(
    "complex-other-types",
    "7240(b)(4)",
    "Other types of order",
    """We take the list of types to be complete. So a Complex Order cannot be GTC, an ISO, a
    Market-on-Opening order or a Customer Cross.""",
)
SERIES_ONLY = house(
    "series-only",
    "7240",
    "What a strategy does not take",
    "Quotes, away quotes, Facilitations and Solicitations are for single series only.",
)
EXECUTION = text(
    "complex-execution",
    "7240(b)(3)(iii)(A)",
    "Filter step (A): trade",
    """A Complex Order first trades what it can at net prices no worse than the cBBO and the
    Extended cNBBO. A leg may trade through its own NBBO, but never through a price on BOX. Here a
    Legging Order counts as such a price, so the leg trades with it. If that Legging Order's other
    leg is also in this strategy, the Legging Order is withdrawn instead.""",
)
LEGS = house(
    "complex-legs",
    "7240(b)(3)",
    "Trading with the legs",
    """Any strategy can trade with the orders in its series. Either every leg trades or none does.
    The legs trade in whole units of the strategy's ratio, and each unit has one price in each leg.
    At one net price the legs go ahead of resting Complex Orders. An order that is exposed in a leg
    is not used.""",
)
IMPLIED = text(
    "implied",
    "7240(d)",
    "Implied Orders",
    """When a strategy has two legs, one to one, BOX makes an Implied Order for it from the legs'
    best prices on BOX. The Implied Order stands while it is within the Extended cNBBO, and goes
    when a leg's order trades or is cancelled. It trades ahead of Complex Orders at its price, and
    its legs fill oldest first. None is made from an exposed order, or from an order in a PIP or a
    block auction.""",
    also=("7240(d)(1)", "7240(d)(2)", "7240(d)(3)", "7240(d)(4)", "7240(d)(5)", "7240(d)(6)"),
)
BETWEEN = house(
    "complex-between",
    "7240(b)(3)",
    "Two Complex Orders trade",
    """Two Complex Orders trade at the older one's price. If that is outside the Extended cNBBO or
    the cBBO, it is moved inside, provided that both limits allow it. Each leg gets a whole-cent
    price within BOX's bid and offer, as near the middle of its NBBO as possible. If no such prices
    add up to the net price, there is no trade.""",
)
EXPOSURE = text(
    "complex-exposure",
    "7240(b)(3)(iii)(B)",
    "Filter step (B): expose",
    """What cannot trade is exposed for up to a second, unless its sender opts out. A buy is exposed
    at its limit, or at the Extended cNBBO's offer if that is lower. A buy below the Extended
    cNBBO's bid is not exposed: it is booked, or cancelled if it would lock or cross the Complex
    Order Book. A sell is the mirror image.""",
)
CANCELLATION = text(
    "complex-cancellation",
    "7240(b)(3)(iii)(C)",
    "Filter step (C): cancel",
    """What is left is cancelled if its sender asked for that, or if it is a market order. So is a
    limit order that could trade on BOX, but only at a price beyond the Extended cNBBO.""",
)
BOOKING = text(
    "complex-booking",
    "7240(b)(3)(iii)(D)",
    "Filter step (D): book",
    "What is left of a limit order then joins the Complex Order Book at its limit.",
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
    """A Legging Order is an order that BOX places in one leg for a resting Complex Order. When it
    trades, the other leg trades at once at BOX's best price, and the two prices make the Complex
    Order's net price. The strategy must have two legs, one to one, and only its best order on each
    side gets one. That order's price must be within the Extended cNBBO, and BOX must be at the NBBO
    in the other leg. The Legging Order must match or improve BOX's best price without locking the
    NBBO. It is ranked in pennies but shown on the tick. It trades last at its price, in an auction
    too. No Implied Order is made from it.""",
)
COPIP_START = text(
    "copip-start",
    "7245(f)",
    "Starting a COPIP",
    """A COPIP is a PIP for a market or marketable Complex Order. Its start price is no worse than
    the cNBBO, the cBBO or the best price on the Complex Order Book.""",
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
    """A Complex Order on the COPIP Order's side ends the COPIP at once if it could trade on BOX at
    the cNBBO or better. So does an order or quote in a leg that could trade with the Complex Order
    Book. For a market order, we count the Primary and the Improvement Orders among what it could
    trade with.""",
)
COPIP_TRADES_AT_ONCE = reading(
    "copip-trades-at-once",
    "7245(i)",
    "An order on the other side trades at once",
    """Suppose that the COPIP Order buys. A Complex Order to sell that could trade does so with the
    COPIP Order at once. The price is the cNBBO's bid, or a cent more if the cBBO's bid is as high.
    We raise that price if it is below the seller's limit. We also keep it at least a cent above the
    best bid on the Complex Order Book. If the price is then above the start price, the two do not
    trade at once.""",
)
