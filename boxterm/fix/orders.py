"""The command that a message stands for. Whether it is allowed is for the exchange to say."""

from collections.abc import Callable, Mapping
from datetime import date
from decimal import Decimal
from typing import TypeVar

from boxterm.fix.dictionary import NAMES
from boxterm.fix.message import Fields, Message
from engine.protocol import commands as c
from engine.protocol.instruments import Right, Series
from engine.protocol.names import folded
from engine.protocol.prices import Level
from engine.protocol.terms import BUY, SELL, Account, Mechanism, TimeInForce
from engine.view import Board

T = TypeVar("T")

SIDES = {"1": BUY, "2": SELL}
RIGHTS = {"0": Right.PUT, "1": Right.CALL}
ACCOUNTS = {
    "0": Account.CUSTOMER,
    "1": Account.BROKER_DEALER,
    "2": Account.BROKER_DEALER,
    "4": Account.MARKET_MAKER,
    "8": Account.PROFESSIONAL,
}
AUCTIONS = {
    "C": Mechanism.FACILITATION,
    "B": Mechanism.SOLICITATION,
    "G": Mechanism.PIP,
    "X": Mechanism.CROSS,
}
_AT_THE_OPENING = "2"
_LASTS = {
    "0": TimeInForce.DAY,
    "1": TimeInForce.GTC,
    _AT_THE_OPENING: TimeInForce.DAY,
    "3": TimeInForce.FAK,
}
_HAS_A_LIMIT = {"1": False, "2": True}


class Unusable(Exception):
    """The message is sound FIX, and is no order that the exchange could be asked for."""


class Translator:
    def __init__(
        self, name: str, board: Board, list_strategy: Callable[[c.ListStrategy], str]
    ) -> None:
        self._name, self._board, self._list_strategy = name, board, list_strategy

    def order(self, message: Message) -> c.PlaceOrder | c.Respond:
        side, quantity = _one_of(message, 54, SIDES), whole(message, 38)
        account = _account(message)
        if auction := message[23]:
            live = self._board.auctions.get(auction)
            if live and live.broadcast.side is side:
                raise Unusable(f"A response to {auction} must {side.opposite}, not {side}.")
            return c.Respond(self._name, quantity, cents(message, 44), auction, account=account)
        price = cents(message, 44) if _one_of(message, 40, _HAS_A_LIMIT) else None
        lasts = _one_of(message, 59, _LASTS) if message[59] else TimeInForce.DAY
        lasts = TimeInForce.ISO if "f" in message[18] else lasts
        at_opening = message[59] == _AT_THE_OPENING
        if at_opening and price is not None:
            raise Unusable("An order for the opening is a market order: OrdType (40) must be 1.")
        terms = self._instrument(message), side, quantity, price
        return c.PlaceOrder(self._name, *terms, account, lasts, at_opening)

    def quote(self, message: Message) -> c.Quote:
        def level(price: int, size: int) -> Level | None:
            quantity = whole(message, size) if message[size] or message[price] else 0
            return Level(quantity, cents(message, price)) if quantity else None

        return c.Quote(self._name, self._instrument(message), level(132, 134), level(133, 135))

    def cross(self, message: Message) -> c.Command:
        sides = message.entries(552)
        if len(sides) not in (1, 2):
            raise Unusable("NoSides (552) must be 2, with the agency order first.")
        agency, terms = sides[0], Fields()
        for each in (*sides[::-1], message):  # a field that follows the group is read as in it
            terms.update(each)
        side, quantity, price = _one_of(agency, 54, SIDES), whole(agency, 38), cents(message, 44)
        if any(_one_of(each, 54, SIDES) is side for each in sides[1:]):
            raise Unusable("The two sides of a cross must be a buy and a sell.")
        if any(each[38] and whole(each, 38) != quantity for each in sides[1:]):
            raise Unusable("The two sides of a cross must have the same OrderQty (38).")
        parties = (party[448] for each in sides[1:] for party in (*each.entries(453), each))
        contra = next((folded(each) for each in parties if each), None)
        mechanism, account = _one_of(terms, 9383, AUCTIONS), _account(agency) or _account(message)
        surrender = whole(terms, 9378) if terms[9378] else 0
        order = self._name, self._instrument(message), side, quantity, price
        if mechanism is Mechanism.CROSS:
            return c.Cross(*order[:2], quantity, price, account)
        if mechanism is Mechanism.FACILITATION:
            return c.Facilitate(*order, None if contra == self._name else contra, account)
        if mechanism is Mechanism.PIP:
            limit = cents(terms, 9044) if terms[9044] else None
            return c.StartPip(*order, c.Primary(terms[9040] == "Y", limit, surrender), account)
        if contra is None:
            raise Unusable("Name the solicited firm as a PartyID (448) of the second side.")
        return c.Solicit(*order, contra, surrender, account)

    def _instrument(self, message: Message) -> str:
        if not (legs := message.entries(555)):
            day = message[541] or message[200] + message[205].zfill(2) * bool(message[205])
            return self._series(message, 55, day, message[201], 202)
        terms = []
        for leg in legs:
            right = leg[1358] or {"OP": "0", "OC": "1"}.get(leg[608][:2], "")
            series = self._series(leg, 600, leg[611] or leg[610], right, 612)
            ratio = whole(leg, 623) if leg[623] else 1
            terms.append(c.LegTerms(_one_of(leg, 624, SIDES), ratio, series))
        return self._list_strategy(c.ListStrategy(tuple(terms)))

    def _series(self, fields: Fields, symbol: int, day: str, right: str, strike: int) -> str:
        id = _given(fields, symbol).replace(" ", "").upper()
        if id in self._board.instruments or not (day or right or fields[strike]):
            return id[:40]
        try:
            expiry = date(int(day[:4]), int(day[4:6]), int(day[6:]))
            return Series(id[:40], expiry, cents(fields, strike), RIGHTS[right]).id
        except (ValueError, KeyError, OverflowError):
            text = "Name a series by its OCC symbol, or by its root, expiry day, right and strike."
            raise Unusable(text) from None


def whole(fields: Fields, tag: int) -> int:
    return _exact(fields, tag, 1, "a whole number")


def cents(fields: Fields, tag: int) -> int:
    return _exact(fields, tag, 100, "in whole cents")


def _exact(fields: Fields, tag: int, scale: int, what: str) -> int:
    number = Decimal(_given(fields, tag)) * scale
    # A client that keeps prices as floats sends 2.0499999999999998.
    if abs(number - round(number)) > Decimal("1e-6"):
        raise Unusable(f"{NAMES[tag]} ({tag}) must be {what}, not {fields[tag]}.")
    return round(number)


def _given(fields: Fields, tag: int) -> str:
    if not fields[tag]:
        raise Unusable(f"{NAMES[tag]} ({tag}) is missing.")
    return fields[tag]


def _one_of(fields: Fields, tag: int, meanings: Mapping[str, T]) -> T:
    if (value := _given(fields, tag)) not in meanings:
        raise Unusable(f"{NAMES[tag]} ({tag}) is one of {', '.join(meanings)}, not {value}.")
    return meanings[value]


def _account(fields: Fields) -> Account | None:
    return _one_of(fields, 204, ACCOUNTS) if fields[204] else None
