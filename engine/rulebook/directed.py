"""Directed Orders, 8040(d)."""

from engine.protocol.terms import Mechanism
from engine.rulebook.registry import house, text

HELD = house(
    "directed",
    Mechanism.DIRECTED.traits.paragraph,
    "Directed Orders",
    """An OFP may direct a customer's order to a market maker, the Executing Participant, who has
    one second to start a PIP or release it to the filter. After that it is released for them.
    Orders that cannot wait, Fill-and-Kill and ISO, cannot be directed.""",
)
GUARANTEE = house(
    "guarantee",
    "8040(d)(2)",
    "The Guaranteed Directed Order",
    """If the Executing Participant is quoting the price at which the order could trade, that side
    of its quote is set aside as a guarantee. Once released, the order trades with the book and is
    then exposed for one second. The guarantee fills what is left, unless another exchange now has a
    better price. The rest of the quote then returns to the book, last at its price.""",
)
HANDS_OFF = text(
    "hands-off",
    "8040(d)(6)(i)",
    "Hands off for a second",
    """For one second after releasing a Directed Order, the Executing Participant may not send an
    order for its own account on the other side. Here the exchange rejects one, even as a leg of a
    Complex Order. We also reject a quote that would trade with the released order.""",
)
