"""What the exchange lets happen, and then flags. How soon is "soon" is a rule of our own."""

from engine.protocol.limits import ONE_SECOND, SOON
from engine.rulebook.registry import reading, text

PRINCIPAL = text(
    "unexposed-principal",
    "Sec. 17 .03",
    "Trading with your own customer",
    """An OFP may trade for itself with an order that it represents in only four cases. The order
    has been on the book for a second. Or the OFP's own bid or offer had been there for a second
    when it received the order. Or the order is in a PIP or UPIP. Or it is in a Facilitation. Any
    one is enough, and a Solicitation is not among them.""",
    also=("Sec. 17(b)",),
)
SOLICITED = text(
    "unexposed-solicited",
    "Sec. 17 .02",
    "Lining up the other side",
    """An OFP may not have its customer's order trade with an order that it solicited, unless the
    customer's order has been on the book for a second first. Otherwise it uses a Solicitation or a
    PIP. A Facilitation may have a solicited contra party too, under Sec. 31(a).""",
)
REENTRY = text(
    "cancel-and-reenter",
    "Sec. 31 .01",
    "Cancelling to avoid a better price",
    f"""An OFP cancels a Facilitation while a better price is available on BOX, and makes no try for
    that price. Once it has gone, the OFP enters the Facilitation again at the old price. It is then
    presumed to have kept its customer from the better price. We look {SOON // ONE_SECOND} seconds
    ahead, and do not count a response that .03 would have ignored.""",
)
AFFILIATE = text(
    "affiliated-contra",
    "Sec. 31 .05",
    "Soliciting an affiliate",
    """A Solicitation may not be used to get round the limits on trading with one's own customer.
    Soliciting an affiliate is one way of doing that, and an arrangement to share the gain is
    another. We flag every affiliate, but no arrangement, since trades alone cannot prove one.""",
)
NOTICE = text(
    "no-notice",
    "Sec. 31(b)(iii)",
    "Notice to the customer",
    """Before its first Solicitation for a customer, an OFP tells that customer in writing that the
    auction may be used, and on what terms. Here one notice covers all of an OFP's customers.""",
)
DISCLOSURE = reading(
    "pre-disclosure",
    "Sec. 17 .04",
    "Telling before entering",
    """Before an order is entered, its terms may not be told to anyone else. The filed words make no
    exception for the party that is solicited for the other side. We make one, because nobody could
    be solicited without it.""",
)
HEDGING = text(
    "anticipatory-hedge",
    "Ch. III Sec. 4(f)",
    "Hedging ahead of the order",
    f"""Someone who knows the terms of an order that is about to be facilitated, crossed, sent to a
    PIP or matched with a solicited order may not use that knowledge to trade the stock or its
    options. They may trade once the order is on the book or in an auction. We take "about to" as
    within {SOON // ONE_SECOND} seconds. We count own-account orders and responses, but not quotes
    or an auction's contra side.""",
)
