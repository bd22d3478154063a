"""What the exchange lets happen, and then flags. How soon is "soon" is a rule of our own."""

from engine.protocol.limits import ONE_SECOND, SOON
from engine.rulebook.registry import reading, text

PRINCIPAL = text(
    "unexposed-principal",
    "Sec. 17 .03",
    "Trading with your own customer",
    """An OFP may take the other side of its customer's order on the book only if that order has
    been there for a second, or its own had been there for a second when the customer's came in.
    Otherwise it uses a PIP or a Facilitation.""",
)
SOLICITED = text(
    "unexposed-solicited",
    "Sec. 17 .02",
    "Lining up the other side",
    """An OFP may not have its customer's order trade on the book with an order that it solicited,
    unless the customer's was shown there for a second first (see also .01). Otherwise it uses a
    Solicitation or a PIP.""",
)
REENTRY = text(
    "cancel-and-reenter",
    "Sec. 31 .01",
    "Cancelling to avoid a better price",
    f"""An OFP that cancels a Facilitation while a better price is on BOX, makes no try for it, and
    enters again at the old price once it has gone, is presumed to have kept the customer from it.
    We look {SOON // ONE_SECOND} seconds ahead.""",
)
AFFILIATE = text(
    "affiliated-contra",
    "Sec. 31 .05",
    "Soliciting an affiliate",
    """A Solicitation can give the contra party the whole order. Using it with an affiliate gets
    round the limits on trading with one's own customer.""",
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
    """An order's terms may be told to nobody before it is entered. We except the contra party
    that is solicited for its auction, who could not otherwise agree to it.""",
)
HEDGING = text(
    "anticipatory-hedge",
    "Ch. III Sec. 4(f)",
    "Hedging ahead of the order",
    """Someone who knows that an order is about to be auctioned or crossed may not trade for
    themselves in the same underlying until the market knows too. We take "about to" as within 60
    seconds, and count orders and responses, but not quotes or an auction's contra side.""",
)
