"""The fields in docs/api.md, as Python has them."""

import re
from collections.abc import Iterator
from typing import get_args

from msgspec import Struct, structs

from engine.protocol.events import Event
from engine.view.blotter import Blotter, OrderRecord, Position, Tally, TicketRecord
from engine.view.board import Board, LiveAuction
from scripts.doc_pages.markdown import table

EVENTS = {
    "ParticipantAdded": "A broker or a market maker has joined.",
    "Listed": "A series or a strategy has been listed.",
    "Noted": "There is narration for every screen.",
    "StockMoved": "A stock has a new price.",
    "DateSet": "The exchange has a new date.",
    "PositionsReset": "Everyone's positions have been closed.",
    "PhaseChanged": "The trading day has entered a new phase.",
    "LuldChanged": "A stock has entered or left a Limit or Straddle State.",
    "SettingsChanged": "One of the exchange's settings has changed.",
    "AwayQuoted": "Another exchange has a new quote.",
    "BookChanged": "BOX's book or the national best prices have changed.",
    "Traded": "A trade has been printed on the tape.",
    "AuctionStarted": "An auction has started, or an order is being exposed.",
    "AuctionChanged": "Its unfilled size or its public competing prices have changed.",
    "AuctionEnded": "The auction or the exposure is over.",
    "Explained": "The steps of an allocation are ready.",
    "OrderAccepted": "Your order has been accepted.",
    "OrderChanged": "Your order has changed in some way other than a fill.",
    "Filled": "Your order has traded.",
    "SharesTraded": "You have traded the stock.",
    "Rejected": "Your command has been rejected.",
    "QualityEarned": "You are a Quality Market Maker in this PIP.",
    "OrderDirected": "An order has been directed to you.",
    "DirectionEnded": "That order no longer waits for your answer.",
    "TicketHeld": "You have a new ticket from a customer.",
    "TicketDropped": "Your ticket has been withdrawn.",
    "Told": "Another participant has told you about a ticket.",
    "Flagged": "You seem to have broken a rule of conduct.",
    "Notified": "You have given your customers the notice about Solicitations.",
}
BOARD = {
    "participants": "Every participant, by name",
    "instruments": "Every series and strategy, by id",
    "stocks": "Each stock's latest price and volatility, by its symbol",
    "first_stock_prices": "Each stock's first price",
    "books": "Each instrument's book and national best prices",
    "away": "The other exchanges' quotes, by instrument and then by exchange",
    "auctions": "The running auctions and exposures, by id",
    "tape": "The latest trades",
    "last_prices": "The price of each instrument's last trade",
    "notes": "The latest narration",
    "settings": "The exchange's settings",
    "day": "The number of the trading day, from 1",
    "market_phase": "The phase of the whole market",
    "class_phases": "The phase of each underlying that has one of its own",
    "luld": "Each stock's limit-up/limit-down state",
    "today": "The exchange's date",
    "given_quotes": "The away quotes that a chain file or a person gave, by series",
}
BLOTTER = {
    "tally": "Your totals since you joined",
    "orders": "Your open orders, by id",
    "finished": "Your latest orders that have ended, by id",
    "fills": "Your latest fills",
    "misses": "Your latest responses that came too late",
    "positions": "Your own account's option positions, by series",
    "tickets": "Your customers' tickets, by id",
    "directed": "The Directed Orders that wait for your answer",
    "quality": "The latest PIPs in which you were a Quality Market Maker",
    "flags": "Your latest flags",
    "notified": "Whether you have given the notice about Solicitations",
    "shares": "Your stock positions, by symbol",
}


def _fields(kind: type[Struct], meanings: dict[str, str]) -> list[list[str]]:
    def spell(hint: object) -> str:
        return hint.__name__ if isinstance(hint, type) else re.sub(r"(\w+\.)+(?=\w)", "", str(hint))

    return [[f"`{f.name}`", f"`{spell(f.type)}`", meanings[f.name]] for f in structs.fields(kind)]


def _row(kind: type[Struct]) -> list[str]:
    return [f"`{kind.__name__}`", ", ".join(f"`{name}`" for name in kind.__struct_fields__)]


def sections() -> Iterator[str]:
    events = ([*_row(each), EVENTS[each.__name__]] for each in get_args(Event))
    yield table(["Class in `events`", "Fields", "What it tells you"], events, "Events")
    heading = ["Field", "Type", "What it holds"]
    yield table(heading, _fields(Board, BOARD), "The board")
    yield table(heading, _fields(Blotter, BLOTTER), "The blotter")
    records: tuple[type[Struct], ...] = (LiveAuction, OrderRecord, Position, TicketRecord, Tally)
    yield table(
        ["Class", "Fields"],
        [_row(each) for each in records],
        "Records in the board and the blotter",
    )
