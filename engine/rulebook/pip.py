"""The Price Improvement Period, 7150, and the Universal PIP."""

from engine.protocol.limits import PRIMARY_PERCENT, PRIMARY_PERCENT_AGAINST_ONE
from engine.protocol.terms import Mechanism
from engine.rulebook.registry import house, reading, text

START = text(
    "pip-start",
    "7150(f)",
    "Starting a PIP",
    """A PIP is for a market order or a marketable limit order. It starts at the NBBO or better. The
    initiator's Primary Improvement Order guarantees the whole size. It has a single price, or it
    auto-matches: it equals the price and size of the competition, as far as a limit if it has
    one.""",
)
CROSSED = house(
    "pip-crossed",
    Mechanism.PIP.traits.paragraph,
    "No PIP in a crossed market",
    "While the best bid is above the best offer, no start price is within them, so no PIP starts.",
)
LOCKING = house(
    "pip-locking",
    Mechanism.PIP.traits.paragraph,
    "No improvement at BOX's own price",
    """For a PIP Order that buys, neither the start price nor an Improvement Order may be at or
    under BOX's best bid, where it would step ahead of the book.""",
)
FIRM = house(
    "pip-firm",
    Mechanism.PIP.traits.paragraph,
    "A PIP cannot be cancelled",
    """Once a PIP starts, the only change to its two orders is a better price for a single-priced
    Primary Improvement Order.""",
)
IMPROVEMENT_AMENDED = house(
    "improvement-amended",
    Mechanism.PIP.traits.paragraph,
    "Changing an Improvement Order",
    """Improvement Orders are shown to all, without names. One may be cancelled, made larger or
    given a better price, and made smaller only together with a better price.""",
)
SURRENDER = house(
    "pip-surrender",
    "7150(g)",
    "The PIP Surrender Quantity",
    """The initiator may offer to give up some or all of the order. Its guaranteed share is then cut
    so that it keeps no more than the rest. It still takes whatever nobody else wants.""",
)
LEVEL = text(
    "pip-level",
    "7150(g)",
    "Best price first",
    """The PIP Order fills at the best price first, and then at the next. If it is large enough for
    everyone at a price, they all fill. The first price where it is not is shared out in steps.""",
)
CUSTOMERS = text(
    "pip-customers",
    "7150(g)(1)",
    "Customers first",
    "At the price that is shared out, customers fill before anyone else.",
)
CUSTOMERS_BY_TIME = house(
    "pip-customers-by-time",
    "7150(g)(1)",
    "Too many customers",
    "If there is not enough for all the customers at a price, the oldest fills first.",
)
PROFESSIONAL = reading(
    "pip-professional",
    "7150(g)(1)",
    "A Professional in a PIP",
    """We do not put a Professional among the customers who fill first, since (g)(5) names
    Professionals among those who share what the market makers leave.""",
)
PRIMARY = house(
    "pip-primary",
    "7150(g)(2)",
    "The Primary's share",
    f"""The Primary Improvement Order takes {PRIMARY_PERCENT}% of what the customers leave, or
    {PRIMARY_PERCENT_AGAINST_ONE}% against exactly one competitor. The share is rounded down, and is
    at least one contract.""",
)
QUALITY = text(
    "quality",
    "7150(g)(3)",
    "Quality Market Makers",
    """A Quality Market Maker was quoting at the NBBO when the PIP began, on the side that the PIP
    Order trades with. After the customers and the Primary, it goes ahead of everyone else, for up
    to the size of that quote.""",
)
QUALITY_SHARED = reading(
    "quality-shared",
    "7150(g)(3)",
    "Sharing among Quality Market Makers",
    """They share in proportion to their quotes' sizes. One whose share is more than it can use
    takes what it can and drops out, and the others share again. Fractions are rounded down.""",
)
MARKET_MAKERS = text(
    "pip-market-makers",
    "7150(g)(4)",
    "Market makers, pro rata",
    """Market makers share by size, each counted for no more than the PIP Order's original size,
    rounded down.""",
)
SEVERAL_ORDERS = reading(
    "pip-several-orders",
    "7150(g)(4)",
    "A market maker with several orders",
    "We add up all that a market maker has at the price, and fill its share oldest first.",
)
OTHERS = text(
    "pip-others",
    "7150(g)(5)",
    "Other orders, pro rata",
    "Professionals and broker-dealers then share by the same formula, order by order.",
)
ADDITIONAL = text(
    "pip-additional",
    "7150(g)(6)",
    "One contract each",
    """If contracts are still left, each order or quote with size left gets one, until they run out.
    The largest goes first, and among equals the oldest. The Primary and Legging Orders get
    none.""",
)
LEGGING = text(
    "pip-legging",
    "7150(g)(7)",
    "Legging Orders come last",
    """Legging Orders get only what every other order leaves, oldest first, and no more than the
    Surrender Quantity.""",
)
LEGGING_ALONE = house(
    "pip-legging-alone",
    "7150(g)(7)",
    "A Legging Order where the Primary is absent",
    "Where the Primary is absent, the Surrender Quantity does not limit a Legging Order.",
)
BALANCE = text(
    "pip-balance",
    "7150(g)(7)",
    "The Primary takes the balance",
    "Whatever is still unfilled goes to the Primary, even if it offered to surrender it.",
)
ENDS_EARLY = text(
    "pip-ends-early",
    "7150(i)",
    "An order on the same side ends the PIP",
    """An order on the PIP Order's side ends the PIP at once if it could trade on BOX at the NBBO or
    better. That trade could be with the book or with an Improvement Order. A Legging Order ends a
    PIP in the same way. The PIP is allocated first, and the new order then goes through the filter.
    We count the Primary as an Improvement Order, and do not let a quote end a PIP.""",
)
TRADES_AT_ONCE = text(
    "pip-trades-at-once",
    "7150(j)",
    "An order on the other side trades at once",
    """Suppose that the PIP Order buys. A sell order or Legging Order that reaches the national best
    bid trades with it at once, and the PIP runs on for the rest. The price is that bid, or a cent
    more if BOX is bidding it. There are two exceptions. A market order does not trade at once if an
    Improvement Order is below that bid. A limit order does not if only another exchange shows that
    bid, and an Improvement Order or BOX's offer is at or below it.""",
    also=("7130(b)(4)",),
)
LOCKING_LEGGING = reading(
    "pip-legging-locks",
    "7150(j)",
    "A Legging Order that locks the NBBO",
    """A Legging Order does not normally lock or cross the NBBO, yet (i) and (j) speak of one that
    does. So during a PIP we generate one if it would end the PIP or trade with the PIP Order. What
    is left of it then goes.""",
    also=("7150(i)",),
)
UPIP = house(
    "upip",
    Mechanism.UPIP.traits.paragraph,
    "The Universal PIP",
    """When it is switched on, a customer's order that could trade starts an auction by itself, at
    the NBBO and with no contra order. Improvement Orders and the book fill it by price and time,
    and the rest goes to the filter.""",
)
