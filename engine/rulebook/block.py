"""The Facilitation and Solicitation Auctions."""

from engine.protocol.limits import BLOCK_SIZE, FACILITATION_PERCENT
from engine.protocol.terms import Mechanism
from engine.rulebook.registry import house, reading, text

WINDOW = text(
    "window",
    "Sec. 31 .04",
    "The one-second window",
    """Participants have one second after the broadcast to respond. Here a response at exactly 1.000
    s is late.""",
)
RESPONSE_TERMS = text(
    "response-terms",
    "Sec. 31(a)(ii)",
    "A response's price and size",
    """A response to a Facilitation matches or improves the auction's price, in pennies (.06), and
    is for no more than the agency order.""",
    also=("Sec. 31 .06",),
)
DECREMENT = reading(
    "decrement",
    "Sec. 31 .03",
    "Responses are not firm",
    """Responses are hidden from everyone. Until the auction ends, one can be cancelled or
    decremented. We take that to mean a smaller size, or a price nearer the auction's. To offer
    more, cancel it and respond again.""",
)
OUTSIDE_NBBO = text(
    "outside-nbbo",
    "Sec. 31 .03",
    "Responses outside the NBBO",
    """A response priced outside the NBBO as the auction ends is ignored, on either side. BOX's
    own best price is part of the NBBO, so a response behind it is ignored too.""",
)
BEHIND_CUSTOMER = reading(
    "behind-customer",
    "Sec. 31 .03",
    "Responses at a customer's price",
    """Responses at the auction's price are ignored when that price is the national best bid or
    offer and a customer rests there, on either side of the book.""",
)
BEHIND_AWAY = reading(
    "behind-away",
    "Sec. 31",
    "Book orders behind the away market",
    """An order on the book takes no part in a block auction if another exchange shows a better
    price, because trading with it would be a trade-through. We take the NBBO once, before any
    fill.""",
)

PROFESSIONAL = reading(
    "block-professional",
    "Sec. 31",
    "A Professional in a block auction",
    """The text gives priority to Public Customers, and does not mention Professionals. We treat a
    Professional like a broker-dealer: it has no priority, and trades at its own price.""",
)
FACILITATION_SIZE = text(
    "facilitation-size",
    "Sec. 31 .02",
    "Block size",
    f"A Facilitation is for a block: at least {BLOCK_SIZE} contracts.",
)
FACILITATION_CANCEL = text(
    "facilitation-cancel",
    "Sec. 31 .01",
    "Cancelling a Facilitation",
    """The OFP may cancel while the auction runs, which takes out both orders. Doing so to keep
    the customer from a better price breaks its duty of best execution.""",
)
FACILITATION_IMPROVED = text(
    "facilitation-improved",
    "Sec. 31(a)(iii)(1)",
    "Better prices cover the order",
    """If there is enough at better prices to fill the whole agency order, it fills there, by price
    and then time. Everyone trades at their own price, customers too, and the OFP gets nothing.""",
)
FACILITATION_THROUGH = house(
    "facilitation-trade-through",
    Mechanism.FACILITATION.traits.paragraph,
    "A Facilitation that would trade through",
    """Any price is taken at entry. If at the end it lies outside the away market, or behind BOX's
    best price on the agency order's own side, both orders are cancelled.""",
)
FACILITATION_BETTER = text(
    "facilitation-better",
    "Sec. 31(a)(iii)(1)",
    "Better prices come first",
    """Orders, quotes and responses at better prices fill first, by price and then time. Customers
    among them trade at the facilitation price. Everyone else trades at their own price.""",
)
FACILITATION_CUSTOMERS = text(
    "facilitation-customers",
    "Sec. 31(a)(iii)(2)",
    "Customers at the price",
    """After the better prices, customers at the facilitation price fill, oldest first, before the
    OFP gets any.""",
)
FACILITATION_GUARANTEE = text(
    "facilitation-guarantee",
    "Sec. 31(a)(iii)(2)",
    f"The OFP's {FACILITATION_PERCENT}%",
    f"""After better prices and customers, the OFP takes {FACILITATION_PERCENT}% of the
    original size, or what is left if that is less.""",
)
FACILITATION_ROUNDING = reading(
    "facilitation-rounding",
    "Sec. 31(a)(iii)(2)",
    f"The OFP's {FACILITATION_PERCENT}%, rounded up",
    f"The OFP is owed no less than {FACILITATION_PERCENT}%, so we round a fraction of a contract "
    "up.",
)
FACILITATION_OTHERS = text(
    "facilitation-others",
    "Sec. 31(a)(iii)(2)",
    "Everyone else at the price",
    """After the OFP's share, the others at the facilitation price fill oldest first. Book orders,
    exposed orders and responses stand in one queue. Here a Legging Order is last in it.""",
)
FACILITATION_BALANCE = text(
    "facilitation-balance",
    Mechanism.FACILITATION.traits.paragraph,
    "The OFP takes the balance",
    "The OFP stands behind the whole agency order, so it takes whatever nobody else does.",
)

SOLICITATION_SIZE = text(
    "solicitation-size",
    Mechanism.SOLICITATION.traits.paragraph,
    "Solicitation size",
    f"A Solicitation is for at least {Mechanism.SOLICITATION.traits.least_size} contracts, "
    "and fills in full or not at all.",
)
SOLICITED_MARKET_MAKER = text(
    "solicited-market-maker",
    "Sec. 31 .05",
    "No market maker as the contra party",
    """The Solicited Order cannot be for a market maker in the class. Here every market maker is
    in every class.""",
)
SOLICITED_SELF = house(
    "solicited-self",
    "Sec. 31 .05",
    "Nobody solicits themselves",
    "An OFP that wants to take the other side itself uses a Facilitation.",
)
FIRM = house(
    "auction-firm",
    "Sec. 31",
    "A running auction's orders are firm",
    """The orders that start an auction cannot be changed, and only a Facilitation can be
    cancelled.""",
)
SOLICITATION_IMPROVED = text(
    "solicitation-improved",
    "Sec. 31(b)(ii)(3)",
    "Better prices cover the order",
    """If the book and the responses together can fill the whole agency order at better prices
    within the NBBO, they fill it, by price and then time. The Solicited Order is cancelled. If they
    fall short, no response trades.""",
)
SOLICITATION_ORDER = reading(
    "solicitation-order",
    "Sec. 31(b)(ii)",
    "The order of the outcomes",
    """The rule lists its outcomes without ranking them. We try better prices (3) first, then the
    book (2), then the cross (1) and the surrender (4).""",
)
SOLICITATION_BOOK = text(
    "solicitation-book",
    "Sec. 31(b)(ii)(2)",
    "The book takes the order",
    """A customer on the book has Book Priority if its price is the proposed price or better, and
    the agency order would have reached it had it been sent to the book. If there is such a
    customer, and the book alone can fill the whole order at that price or better, the book fills
    it. Responses take no part, and the Solicited Order is cancelled.""",
    also=("Sec. 31(b)(ii)(5)",),
)
SOLICITATION_THROUGH = text(
    "solicitation-trade-through",
    "Sec. 31(b)(ii)(1)",
    "A Solicitation that would trade through",
    """Both orders are cancelled if the proposed price is worse than the NBBO or than BOX's best
    price. The exception is a surrender under (4): if it covers the better prices on the book, they
    fill and the cross goes ahead.""",
)
SOLICITATION_CROSS = text(
    "solicitation-cross",
    "Sec. 31(b)(ii)(1)",
    "The cross",
    """The Solicited Order takes the whole agency order at the proposed price if that is within the
    NBBO, the book has no better price, and no customer has Book Priority. If the book is in the way
    and cannot fill the order, both orders are cancelled, unless a surrender under (4) covers what
    is in the way.""",
)
SURRENDER = text(
    "surrender",
    "Sec. 31(b)(ii)(4)",
    "Surrender Quantity",
    """The OFP may offer to give up some contracts to the book, never to responses. They go to the
    Book Priority customers and to all better prices on the book. If the surrender covers all of
    those, they fill, and the Solicited Order takes the rest. Customers trade at the proposed price,
    and others at their own. If it does not cover them, both orders are cancelled.""",
)
