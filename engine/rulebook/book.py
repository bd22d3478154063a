"""Participants, series, and the order book."""

from engine.protocol.limits import MAX_OPEN_ORDERS, MAX_QUANTITY, MAX_TICKETS
from engine.rulebook.registry import house, text

SETUP = house(
    "setup",
    "Setup",
    "Participants and series",
    """A participant has one name and one role, and a series one set of terms. Nothing can be
    done by a participant, or in a series, that the exchange does not know.""",
)
SEAT = house(
    "seat",
    "Seats",
    "What a seat may do",
    f"""A seat trades as its own participant. Setting the scene, acting for others and changing the
    clock are the instructor's, and someone who plays alone is their own instructor. A participant
    has at most {MAX_OPEN_ORDERS:,} open orders, and {MAX_TICKETS} tickets waiting.""",
)
SETTING = house(
    "setting",
    "Settings",
    "The exchange's settings",
    """The PIP period is from 1 ms to a minute. Quality Market Makers and the UPIP are on or off. A
    change holds for the auctions that start after it.""",
)
TICKET = house(
    "ticket",
    "Sec. 17",
    "Tickets",
    """A ticket is a customer's order that an OFP has received and not yet entered. Only that OFP
    can work it, on its side and in its series. An order or auction is rejected if it is for more
    than is left of the ticket, after what has traded and what is in open orders.""",
)
TICKET_LIMIT = text(
    "ticket-limit",
    "7110(c)(1)",
    "The customer's limit",
    """A limit order trades at its price or better. Here any order, cross or auction that works a
    ticket is rejected if its price passes the ticket's limit.""",
)
SIZE = house(
    "size",
    "7110",
    "Order size",
    f"An order is for a whole number of contracts, from 1 to {MAX_QUANTITY:,}.",
)
PRICE = house(
    "price",
    "7110",
    "Order price",
    "An option's price is at least 0.01 and at most 99,999.99.",
)
TICK = house(
    "tick",
    "7050",
    "Ticks",
    """A penny series moves by 0.01 under 3.00, and by 0.05 from there. A standard series moves by
    0.05 under 3.00, and by 0.10 from there. An all-penny series always moves by 0.01. Auction
    orders, responses and net prices are always in pennies.""",
)
PRICE_TIME = house(
    "price-time",
    "7130",
    "Price, then time",
    """The best price on the book trades first, and at one price the oldest order. A trade is at the
    resting order's price.""",
)
AMEND = house(
    "amend",
    "7130",
    "Amending and cancelling",
    """Only its owner changes an order, and only while it is open. Lowering the size keeps the
    order's place in the queue. Any other change sends it to the back, and a new price is
    filtered as a new order would be.""",
)
QUOTE = house(
    "quote",
    "7130",
    "Quotes",
    """A market maker has one quote in a series, with its bid below its offer. A new quote amends
    each side of the old one. Quotes are cancelled when their market maker disconnects.""",
)
