"""Turns the names in a line into the exchange's ids."""

import re
from datetime import date

from boxterm.language import symbols
from boxterm.language.directives import Statement
from boxterm.language.errors import LanguageError, did_you_mean, either
from boxterm.language.tokens import Token
from engine.protocol.commands import Command, ListSeries, ListStrategy, SetSetting, TradingCommand
from engine.protocol.instruments import TRADING_DATE, Instrument, Series
from engine.protocol.wire import Reply
from engine.view import SeatView

USER = "you"
CHAINS_SUGGESTED = 6
_CAN_BE_EXPECTED = TradingCommand | SetSetting | ListStrategy

# A rejected command makes nothing, so its label stands for an id that nothing can have.
_REJECTED = " (rejected)"
# Nor can anything have the id that stands for one which this run has not given out.
_MISSING = " (missing)"
_AN_ID = re.compile(r"([adeoqstx]|r\d+-)\d+(\.(contra|bid|ask|buy|sell|reversed))?")

EXPORT_HEADING = (
    "# A recording. Its ids are the exchange's own, and hold while no line is left out."
)


def rejected_id(name: str) -> str:
    return name + _REJECTED


def was_rejected(id: str) -> bool:
    return _REJECTED in id


def is_an_export(lines: list[str]) -> bool:
    return lines[:1] == [EXPORT_HEADING]


def is_missing(id: str) -> bool:
    return id.endswith(_MISSING)


class Scope:
    """Takes every name as it is written. This is enough to check a line's form."""

    def actor(self, column: int) -> str:
        """Who acts when the line does not say."""
        return USER

    def current_instrument(self, column: int) -> str:
        return ""

    def current_root(self, column: int) -> str:
        return ""

    def current_auction(self) -> str | None:
        return None

    def today(self) -> date:
        return TRADING_DATE

    def means_everyone(self, name: Token) -> bool:
        return False

    def participant(self, name: Token) -> str:
        return name.word

    def instrument(self, name: Token) -> str:
        return name.text

    def chain(self, words: list[str], column: int) -> str:
        """A series of that underlying or month, as near the selected one as may be."""
        return " ".join(words)

    def order(self, name: Token, whole: bool = False) -> str:
        """With `whole`, a quote may be named without one of its sides."""
        return name.word

    def auction(self, name: Token) -> str:
        return name.word

    def ticket(self, name: Token) -> str:
        return name.word

    def varied(self, name: Token) -> str:
        """An auction, or an order or a ticket that may bear on one."""
        return name.word

    def instrument_of(self, ticket: str | None) -> str | None:
        return None


class LiveScope(Scope):
    """The labels given so far, and what a seat knows of the market."""

    def __init__(self, view: SeatView, seat: str | None = None) -> None:
        self.view = view
        self.seat = seat
        self.at_a_seat = False  # rather than in a file
        self.ids_may_differ = False  # from those that the file was written with
        self.selected: str | None = None
        self.auction_on_screen: str | None = None
        self.instrument_labels: dict[str, str] = {}
        self.order_labels: dict[str, str] = {}
        self.last_reply: Reply | None = None  # which `expect rejected` is about
        self.last_line: Statement | None = None  # the one that got that reply
        self.rejected: dict[str, tuple[int, Command]] = {}  # by the id that its label stands for
        self.imagined: set[str] = set()  # the responses that variations have added
        self._finder = symbols.Finder()
        self._names: tuple[object, list[str]] = None, []

    def learn(self, statement: Statement, reply: Reply) -> None:
        """Gives the statement's label to what its command made."""
        # Setting the scene does not come between a command and `expect rejected`.
        trades = isinstance(statement.action, _CAN_BE_EXPECTED)
        if reply.rejection or trades:
            self.last_reply, self.last_line = reply, statement
        lists = isinstance(statement.action, (ListSeries, ListStrategy))
        if lists and reply.subject:
            self.selected = reply.subject
        if statement.label:
            labels = self.instrument_labels if lists else self.order_labels
            labels[statement.label] = reply.subject or rejected_id(statement.label)
            if reply.rejection and isinstance(statement.action, Command):
                self.rejected[rejected_id(statement.label)] = reply.time, statement.action

    def forget_what_is_undone(self) -> None:
        """After a rewind or a crash. The ids of what came later will be given to other things."""
        for labels, exists in (
            (self.order_labels, self._knows),
            (self.instrument_labels, self.view.board.instruments.__contains__),
        ):
            for label, id in list(labels.items()):
                if not (exists(id) or was_rejected(id)):
                    del labels[label]

    def actor(self, column: int) -> str:
        if self.seat:
            return self.seat
        names = self.view.board.participants
        if USER in names:
            return USER
        example = next(iter(names), "NAME")
        raise LanguageError(column, "Say who acts.", f"Start the line with '{example}:'.")

    def current_instrument(self, column: int) -> str:
        if self.selected is None:
            raise LanguageError(
                column, "No series is listed yet.", "Try: series XYZ 2027-01-15 50 call"
            )
        return self.selected

    def current_root(self, column: int) -> str:
        return self._selected_terms(column).root

    def today(self) -> date:
        return self.view.board.today

    def current_auction(self) -> str | None:
        return self.auction_on_screen

    def means_everyone(self, name: Token) -> bool:
        return name.word == "all" and self.at_a_seat and "all" not in self.view.board.participants

    def participant(self, name: Token) -> str:
        names = self.view.board.participants
        if name.word not in names:
            raise LanguageError(
                name.column,
                f"There is no participant '{name.text}'.",
                did_you_mean(name.word, names) or f"Add one with: participant {name.word} ofp|mm",
            )
        return name.word

    def instrument(self, name: Token) -> str:
        instruments = self.view.board.instruments
        if id := self.instrument_labels.get(name.word):
            return id
        if name.word in instruments:
            return name.word
        found = self._finder.matching(name.word, instruments)
        if len(found) > 1:
            meanings = [self.spoken(each.id) for each in found]
            raise LanguageError(name.column, f"'{name.text}' could be {either(meanings)}.")
        if not found:
            if missing := self._missing(name.word):
                return missing
            known = self.instrument_names()
            raise LanguageError(
                name.column,
                f"'{name.text}' is not a listed series or strategy, or a label for one.",
                did_you_mean(name.word, known) or (f"Try '{known[0]}'." if known else ""),
            )
        return found[0].id

    def chain(self, words: list[str], column: int) -> str:
        instruments, selected = self.view.board.instruments, self._selected_terms(column)
        near = selected if isinstance(selected, Series) else selected.legs[0].series
        if found := symbols.nearest(instruments.values(), words, near, self.today()):
            return found.id
        some = list(symbols.chains(instruments.values()))[:CHAINS_SUGGESTED]
        raise LanguageError(column, "No such chain is listed.", f"Try {either(some)}.")

    def order(self, name: Token, whole: bool = False) -> str:
        head, dot, part = name.word.partition(".")
        base = self.order_labels.get(head, head)
        id = base + dot + part
        if was_rejected(id) or self.view.order(id) or (whole and self.view.ticket(id)):
            return id
        if id in self.imagined or self._took_part(id):
            return id
        parts = self._parts(base)
        if part in parts or (whole and parts and not dot):
            return id
        if parts:
            raise LanguageError(
                name.column,
                f"'{name.text}' is not one order.",
                f"Write {either(f'{head}.{each}' for each in parts)}.",
            )
        return self._unknown(name, id, "order")

    def auction(self, name: Token) -> str:
        id = self.order_labels.get(name.word, name.word)
        explained = (each.explanation.id for each in self.view.explained)
        if was_rejected(id) or id in self.view.board.auctions or id in explained:
            return id
        if name.word in self.order_labels or self.view.order(id) or id in self._directed():
            return id
        return self._unknown(name, id, "auction")

    def ticket(self, name: Token) -> str:
        id = self.order_labels.get(name.word, name.word)
        if was_rejected(id) or self.view.ticket(id):
            return id
        return self._unknown(name, id, "ticket")

    def varied(self, name: Token) -> str:
        id = self.order_labels.get(name.word, name.word)
        is_auction = any(each.explanation.id == id for each in self.view.explained)
        return id if is_auction or self.view.ticket(id) else self.order(name)

    def instrument_of(self, ticket: str | None) -> str | None:
        record = self.view.ticket(ticket) if ticket else None
        return record.terms.instrument if record else None

    def ticket_names(self) -> list[str]:
        labels = [label for label, id in self.order_labels.items() if self.view.ticket(id)]
        return labels + [id for blotter in self.view.blotters.values() for id in blotter.tickets]

    def instrument_names(self) -> list[str]:
        listed = self.view.board.instruments
        if self._names[0] is not listed or len(self._names[1]) != len(listed):
            self._names = listed, [*map(self.spoken, listed)]
        return [*self.instrument_labels, *self._names[1]]

    def spoken(self, id: str) -> str:
        """The shortest way to say this series that means no other. A strategy goes by its id."""
        listed = self.view.board.instruments
        if not isinstance(series := listed.get(id), Series):
            return id
        if self._finder.matching(series.name.casefold(), listed) == [series]:
            return series.name
        return f"{series.root} {series.expiry} {series.strike_text} {series.right.letter}"

    def order_names(self) -> list[str]:
        open_orders = (id for blotter in self.view.blotters.values() for id in blotter.orders)
        return [*self.order_labels, *open_orders]

    def auction_names(self) -> list[str]:
        past = (each.explanation.id for each in reversed(self.view.explained))
        return [*self.view.board.auctions, *self._directed(), *self.order_labels, *past]

    def _selected_terms(self, column: int) -> Instrument:
        selected = self.view.board.instruments.get(self.current_instrument(column))
        if selected is None:
            raise LanguageError(column, "The selected series is not listed.", "Select another.")
        return selected

    def _knows(self, id: str) -> bool:
        parts = (self.view.order(id + part) for part in ("", ".bid", ".ask", ".buy"))
        return any(parts) or self.view.ticket(id) is not None or id in self.imagined

    def _took_part(self, id: str) -> bool:
        """An explanation makes an order public, though it is in nobody's blotter here."""
        return any(id in each.explanation.orders for each in self.view.explained)

    def _parts(self, base: str) -> tuple[str, ...]:
        if base.startswith("q") and (
            base in self.order_labels.values()
            or self.view.order(f"{base}.bid")
            or self.view.order(f"{base}.ask")
        ):
            return ("bid", "ask")
        return ("buy", "sell") if self.view.order(f"{base}.buy") else ()

    def _directed(self) -> list[str]:
        held = (each for b in self.view.blotters.values() for each in b.directed.values())
        return [id for each in held for id in (each.window.id, each.order)]

    def _missing(self, id: str) -> str | None:
        """After a rule is corrected, a stored file may name an id that is no longer given out.

        The file then runs on: the command is rejected, or the expectation fails.
        """
        is_excused = self.ids_may_differ and not self.at_a_seat and _AN_ID.fullmatch(id)
        return id + _MISSING if is_excused else None

    def _unknown(self, name: Token, id: str, noun: str) -> str:
        """Raises LanguageError, unless the id is only missing from this run."""
        if missing := self._missing(id):
            return missing
        names = {"order": self.order_names, "auction": self.auction_names}
        known = names.get(noun, self.ticket_names)()
        raise LanguageError(
            name.column,
            f"There is no {noun} '{name.text}'.",
            did_you_mean(name.word, known) or "Give one a label with 'as LABEL', or use its id.",
        )
