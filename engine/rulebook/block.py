"""The Facilitation and Solicitation Auctions, and what all auctions share."""

from engine.protocol.limits import BLOCK_SIZE, FACILITATION_PERCENT
from engine.protocol.terms import Mechanism
from engine.rulebook.registry import house, reading, text

ONE_AT_A_TIME = house(
    "one-auction",
    "Sec. 31",
    "One auction at a time",
    "An instrument has at most one auction running. A second is rejected, not queued.",
)
WINDOW = text(
    "window",
    "Sec. 31 .04",
    "The one-second window",
    """Responses are taken for one second after the broadcast. Here the auction ends first when
    the two coincide, so a response at exactly 1.000 s is late.""",
)
RESPONSE_TERMS = text(
    "response-terms",
    "Sec. 31(a)(ii)",
    "A response's price and size",
    """A response to a Facilitation matches or improves the auction's price, in pennies (.06), and
    is for no more than the agency order.""",
)
OTHER_RESPONSE_TERMS = house(
    "response-terms-elsewhere",
    "Sec. 31(a)(ii)",
    "Responses in the other auctions",
    "The Facilitation's limits on a response's price and size hold in every other auction too.",
)
INITIATOR = house(
    "initiator",
    "Sec. 31",
    "Who may respond",
    """Anyone but the participant that started the auction may respond while it runs, and more
    than once.""",
)
DECREMENT = reading(
    "decrement",
    "Sec. 31 .03",
    "Responses are not firm",
    """A response is hidden from everyone, and can be cancelled or decremented until the auction
    ends. We take that to mean a smaller size, or a price nearer the auction's. To offer more,
    cancel it and respond again.""",
)
LEFTOVERS = house(
    "leftovers",
    "Sec. 31",
    "What is left at the end",
    "Whatever a response or a contra order has not traded is cancelled when its auction ends.",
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
    """An order on the book takes no part in a block auction when another exchange shows a better
    price, since trading with it would trade through. The NBBO is taken once, before any fill.""",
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
    """When there is enough at better prices for the whole agency order, it fills there in
    price/time order. Everyone, customers included, trades at their own price, and the OFP gets
    nothing.""",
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
    """Better-priced interest fills first, in price/time order. A customer among it gets the
    facilitation price; everyone else trades at their own.""",
)
FACILITATION_CUSTOMERS = text(
    "facilitation-customers",
    "Sec. 31(a)(iii)(2)",
    "Customers at the price",
    "Customers at the facilitation price fill in full, oldest first, before the OFP gets any.",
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
    """After the OFP's share, the others at the facilitation price fill oldest first. Book orders
    and responses stand in one queue.""",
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
    """If the book and the responses together can fill the whole agency order at better prices,
    they do, in price/time order, and the Solicited Order is cancelled. Less than the whole
    counts for nothing.""",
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
    """A customer on the book has Book Priority if the agency order would have reached it there.
    When one does and the book alone is deep enough, the book fills the whole order, and
    responses take no part.""",
)
SOLICITATION_THROUGH = text(
    "solicitation-trade-through",
    "Sec. 31(b)(ii)(1)",
    "A Solicitation that would trade through",
    "Both orders are cancelled if the proposed price is worse than BOX's best or the NBBO.",
)
SOLICITATION_CROSS = text(
    "solicitation-cross",
    "Sec. 31(b)(ii)(1)",
    "The cross",
    """With no Book Priority customer and no better price on the book, the Solicited Order takes
    the whole agency order at the proposed price.""",
)
SURRENDER = text(
    "surrender",
    "Sec. 31(b)(ii)(4)",
    "Surrender Quantity",
    """The OFP may give up part of the cross, to the Book Priority customers and the better prices
    on the book, never to responses. If that part covers them all, they fill, customers at the
    proposed price, and the Solicited Order takes the rest. If not, both orders are cancelled.""",
)
