"""What each preset means. Times are in milliseconds, and a pair is a range."""

from msgspec import Struct

from engine.protocol.crowd import Preset


class Pace(Struct, frozen=True):
    between_auctions: tuple[int, int]
    between_orders: int  # the mean, for each OFP
    liveliness: float  # times the stock's own volatility, at which nothing would seem to move
    informed: float  # the share of auctions after which the stock moves the customer's way
    width: float = 1.0  # times each quoter's own
    between_shocks: tuple[int, int] | None = None


PACES = {
    Preset.CALM: Pace((7000, 12_000), 5000, liveliness=1.0, informed=0.1),
    Preset.NORMAL: Pace((3000, 6000), 2500, liveliness=1.8, informed=0.25),
    Preset.BUSY: Pace((250, 1100), 1000, liveliness=1.8, informed=0.12),
    Preset.VOLATILE: Pace(
        (2500, 5000),
        2000,
        liveliness=4.0,
        informed=0.35,
        width=1.6,
        between_shocks=(15_000, 30_000),
    ),
}
