"""The few strategies that the crowd lists, around the money."""

from collections.abc import Iterator

from engine.crowd.chain import Row
from engine.protocol.commands import LegTerms, ListStrategy
from engine.protocol.instruments import Right

CALL, PUT = Right.CALL, Right.PUT

# A leg is its ratio, its expiry (0 is the nearest), its strikes from the money, and its right.
Shape = tuple[tuple[int, int, int, Right], ...]
VERTICAL: Shape = ((1, 0, 0, CALL), (-1, 0, 1, CALL))
STRADDLE: Shape = ((1, 0, 0, CALL), (1, 0, 0, PUT))
STRANGLE: Shape = ((1, 0, -1, PUT), (1, 0, 1, CALL))
CALENDAR: Shape = ((1, 1, 0, CALL), (-1, 0, 0, CALL))
BUTTERFLY: Shape = ((1, 0, -1, CALL), (-2, 0, 0, CALL), (1, 0, 1, CALL))

# Each quote in a leg reprices its strategies, so there are not many.
IN_THE_FIRST_CLASS = (VERTICAL, STRADDLE, STRANGLE, CALENDAR, BUTTERFLY)
IN_THE_OTHERS = (VERTICAL, STRADDLE)


def around(price: int, rows: list[Row], shapes: tuple[Shape, ...]) -> Iterator[ListStrategy]:
    """Those of the shapes whose legs are all listed."""
    expiries = sorted({row.series.expiry for row in rows})
    strikes = sorted({row.series.strike for row in rows})
    money = strikes.index(min(strikes, key=lambda strike: abs(strike - price)))
    ids = {
        (expiries.index(each.expiry), strikes.index(each.strike) - money, each.right): id
        for id, each in ((row.id, row.series) for row in rows)
    }
    for shape in shapes:
        if all(leg[1:] in ids for leg in shape):
            yield ListStrategy(tuple(LegTerms.signed(leg[0], ids[leg[1:]]) for leg in shape))
