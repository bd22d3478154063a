"""What all auctions share. Each cites these under its own paragraph."""

from engine.rulebook.registry import EVERY_AUCTION, house

ONE_AT_A_TIME = house(
    "one-auction",
    EVERY_AUCTION,
    "One auction at a time",
    "An instrument has at most one auction running. A second is rejected, not queued.",
)
DEADLINE = house(
    "deadline",
    EVERY_AUCTION,
    "A late response",
    """A response counts only while its auction or exposure runs. One that arrives at the very
    millisecond of the deadline is late.""",
)
RESPONSE_TERMS = house(
    "response-terms-elsewhere",
    EVERY_AUCTION,
    "Responses in the other auctions",
    """As in a Facilitation, a response matches or improves the auction's price, and is for no more
    than the order.""",
)
INITIATOR = house(
    "initiator",
    EVERY_AUCTION,
    "Who may respond",
    """Anyone but the participant that started the auction may respond while it runs, and more
    than once.""",
)
LEFTOVERS = house(
    "leftovers",
    EVERY_AUCTION,
    "What is left at the end",
    "Whatever a response or a contra order has not traded is cancelled when its auction ends.",
)
