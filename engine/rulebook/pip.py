"""The Price Improvement Period, 7150, and the Universal PIP."""

from engine.protocol.limits import PRIMARY_PERCENT, PRIMARY_PERCENT_AGAINST_ONE
from engine.protocol.terms import Mechanism
from engine.rulebook.registry import house, reading, text

START = text(
    "pip-start",
    "7150(f)",
    "Starting a PIP",
    """A PIP is for a market or marketable order, and starts at or inside the NBBO. Its Primary
    Improvement Order guarantees the whole size, at a single price or by matching the competition
    down to a limit.""",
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
    """The initiator may give up from none to all of the order. Its own step then never lifts it
    above the rest, though it still takes whatever nobody else wants.""",
)
LEVEL = text(
    "pip-level",
    "7150(g)",
    "Best price first",
    """The PIP Order fills from the best price toward the start price. Everyone at a price fills
    if there is enough to go round; the first price where there is not is shared out in steps.""",
)
CUSTOMERS = text(
    "pip-customers",
    "7150(g)(1)",
    "Customers first",
    "At the price that is shared out, customers fill first. We take them oldest first.",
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
    """A market maker whose quote was at the NBBO when the PIP began, on the side that the PIP
    Order trades with, goes ahead of the other market makers for up to that quote's size.""",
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
    rounded down. We add up all that a market maker has at the price, and fill it oldest first.""",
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
    """What rounding leaves goes one contract at a time, to the orders and quotes with most left
    and then the oldest. The Primary and Legging Orders get none of it.""",
)
LEGGING = text(
    "pip-legging",
    "7150(g)(7)",
    "Legging Orders come last",
    """A Legging Order gets only what every other order leaves, and at a price that the Primary
    shares, no more than the Surrender Quantity. At any other price we set no limit.""",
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
    """An order on the PIP Order's side that could trade with the NBBO or with the best Improvement
    Order ends the PIP at once, and is filtered afterwards. We count the Primary as an Improvement
    Order, and do not count a quote as such an order.""",
)
TRADES_AT_ONCE = text(
    "pip-trades-at-once",
    "7150(j)",
    "An order on the other side trades at once",
    """An order on the other side that could trade with the NBBO trades with the PIP Order instead:
    a cent better if BOX is at that price, otherwise at it. The PIP runs on for the rest.""",
)
UPIP = house(
    "upip",
    Mechanism.UPIP.traits.paragraph,
    "The Universal PIP",
    """When it is switched on, a customer's order that could trade starts an auction by itself, at
    the NBBO and with no contra order. Improvement Orders and the book fill it by price and time,
    and the rest goes to the filter.""",
)
