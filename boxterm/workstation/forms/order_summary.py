"""What will become of the order in a form, as its fields and the market's phase stand."""

from engine.protocol.instruments import Instrument, Strategy
from engine.protocol.terms import Account, Phase, TimeInForce
from engine.view import Board

NOBODY = "(nobody)"
THEN_CANCEL = "then-cancel"

_LASTS: dict[str, str] = {
    TimeInForce.GTC: " On the book, it outlasts the close.",
    TimeInForce.SESSION: " It is cancelled if you disconnect.",
}


def describe(board: Board, instrument: Instrument, fields: dict[str, str]) -> str:
    phase, is_complex = board.phase(instrument.root), isinstance(instrument, Strategy)
    if phase is Phase.OPEN:
        return _complex(fields) if is_complex else _single(fields, bool(board.settings.upip))
    lead = f"{instrument.root} is {phase.adjective}"
    if phase is not Phase.PRE_OPEN:
        return f"{lead}, and takes no orders."
    needs_an_open_market = fields["lasts"] in (TimeInForce.ISO, TimeInForce.SESSION)
    if is_complex or needs_an_open_market or is_directed(fields):
        return f"{lead}, and takes this kind of order only once it has opened."
    waits = f"{lead}, so the order waits for the opening."
    if fields["lasts"] == TimeInForce.FAK:
        return f"{waits} What that does not fill is cancelled."
    if fields["type"] == "opening":
        return f"{waits} The rest is booked at the opening price."
    return waits + _LASTS.get(fields["lasts"], "")


def is_directed(fields: dict[str, str]) -> bool:
    return fields.get("directed", NOBODY) != NOBODY


def _single(fields: dict[str, str], has_upip: bool) -> str:
    lasts = TimeInForce(fields["lasts"])
    if fields["type"] == "opening":
        return "A Market-on-Opening order is taken only in pre-open."
    if is_directed(fields) and lasts.is_immediate:
        return "A Fill-and-Kill order or an ISO cannot wait to be directed."
    if is_directed(fields):
        return "The market maker has a second to take it into a PIP, or release it to the book."
    if lasts is TimeInForce.FAK:
        return "It trades on BOX at the NBBO. The rest is cancelled at once."
    if lasts is TimeInForce.ISO:
        return "It trades on BOX up to its limit, whatever other exchanges show, and never rests."
    if has_upip and fields["for"] == Account.CUSTOMER:
        trades = "If it is marketable, it first goes into a UPIP for a better price."
    else:
        trades = "It trades on BOX at the NBBO. If another exchange is better, it is exposed first."
    return trades + _LASTS.get(lasts, "")


def _complex(fields: dict[str, str]) -> str:
    trades, lasts = "It trades at net prices up to the Extended cNBBO.", fields["lasts"]
    if lasts == TimeInForce.FAK:
        return f"{trades} The rest is cancelled at once."
    rest = f"{trades} The rest is {'exposed, then ' if fields['expose'] == 'yes' else ''}"
    if lasts == THEN_CANCEL or fields["type"] == "market":
        return f"{rest}cancelled."
    return f"{rest}booked.{_LASTS.get(lasts, '')}"
