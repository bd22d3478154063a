"""An auction and those around it: as a scenario to play, and as a table to read."""

from collections.abc import Iterable
from functools import cache
from random import Random
from typing import Self

from msgspec import Struct, field

from boxterm.scenarios.player import Player
from boxterm.scenarios.sandbox import Sandbox
from boxterm.scenarios.scenario import Scenario
from boxterm.workstation.drawing.spans import Line, Span, joined, justify
from engine.protocol.explanations import Explanation
from engine.protocol.limits import BLOCK_SIZE, ONE_SECOND
from engine.protocol.prices import dollars, spread
from engine.protocol.terms import BUY, SELL, Account, Mechanism, Side
from engine.view import SeatView

OFP, SOLICITED = "ofp1", "fund"
SERIES, SERIES_NAME = "series XYZ 2027-01-15 50 call", "XYZ Jan 50 C"

WAIT_OUT = f"wait {ONE_SECOND}ms"  # no auction runs longer
_PREFIXES = {
    Account.CUSTOMER: "cust",
    Account.PROFESSIONAL: "pro",
    Account.BROKER_DEALER: "bd",
    Account.MARKET_MAKER: "mm",
}


def play(lines: Iterable[str]) -> Sandbox:
    sandbox = Sandbox()
    for _ in Player(sandbox).play(Scenario("drill", list(lines))):
        pass
    return sandbox


@cache
def listed() -> SeatView:
    """A market with nothing but the series."""
    return play([SERIES]).view


class Party(Struct):
    name: str
    account: Account
    quantity: int
    better: int  # than the auction's price, in cents
    on_book: bool
    quoted: int = 0  # at the NBBO, before a PIP


class AuctionSetup(Struct):
    """Prices are in cents better for the agency order, so that one setup serves either side."""

    mechanism: Mechanism
    side: Side
    quantity: int
    price: int
    away_near: int  # on the agency order's side
    away_far: int
    surrender: int = 0
    auto_match: bool = False
    parties: list[Party] = field(default_factory=list)

    @classmethod
    def draw(cls, rng: Random, mechanism: Mechanism) -> Self:
        least = max(mechanism.traits.least_size, BLOCK_SIZE)
        tenths = (10, 12, 16, 20) if least > BLOCK_SIZE else (10, 16, 20, 40)
        sizes = [least * each // 10 for each in tenths]
        side, price = rng.choice((BUY, SELL)), rng.randrange(60, 285, 5)
        return cls(mechanism, side, rng.choice(sizes), price, rng.randint(4, 7), -rng.randint(2, 5))

    @property
    def contra(self) -> str:
        return SOLICITED if self.mechanism is Mechanism.SOLICITATION else OFP

    def at(self, better: int) -> int:
        return self.price - self.side.sign * better

    def tenths(self, rng: Random, low: int, high: int) -> int:
        return self.quantity * rng.randint(low, high) // 10

    def add(self, account: Account, quantity: int, better: int, on_book: bool = False) -> Party:
        number = 1 + sum(each.account is account for each in self.parties)
        party = Party(f"{_PREFIXES[account]}{number}", account, quantity, better, on_book)
        self.parties.append(party)
        self.parties.sort(key=lambda each: not each.on_book)  # the book was there first
        return party

    def script(self) -> list[str]:
        """Up to the last response, with the auction still running as `a`."""
        lines = [f"participant {OFP} ofp", f"participant {SOLICITED} ofp", SERIES]
        lines.append("away 100 @ {} / 100 @ {}".format(*map(dollars, self._away())))
        responses = []
        for party in self.parties:
            role = "mm" if party.account is Account.MARKET_MAKER else "ofp"
            lines.append(f"participant {party.name} {role}")
            terms = f"{party.quantity} @ {dollars(self.at(party.better))} for {party.account}"
            if party.quoted:
                level = f"{party.quoted} @ {dollars(self.at(self.away_far))}"
                quote = f"- / {level}" if self.side is BUY else f"{level} / -"
                lines.append(f"{party.name}: quote {quote}")
            if party.on_book:
                lines.append(f"{party.name}: {self.side.opposite} {terms}")
            else:
                responses.append(f"{party.name}: respond {terms}")
        verb = "facilitate" if self.mechanism is Mechanism.FACILITATION else "pip"
        start = f"{self.side} {self.quantity} @ {dollars(self.price)}"
        if self.mechanism is Mechanism.SOLICITATION:
            verb, start = "solicit", f"{start} with {SOLICITED}"
        start += " auto-match" * self.auto_match
        start += f" surrender {self.surrender}" * bool(self.surrender)
        return [*lines, f"{OFP}: notify", f"{OFP}: {verb} {start} as a", *responses]

    def run(self) -> Explanation:
        return ending(play([*self.script(), WAIT_OUT]))

    def terms(self) -> Line:
        return [
            Span("Customer "),
            Span(f"{self.side.upper()}S {self.quantity}", f"{self.side} bold"),
            Span(f"  {SERIES_NAME} @ {dollars(self.price)}", "bold"),
        ]

    def lines(self, width: int, with_surrender: bool = True) -> list[Line]:
        away = [Span("away market ", "dim"), Span(spread(*self._away()))]
        part = {
            Mechanism.FACILITATION: "the OFP, facilitating",
            Mechanism.SOLICITATION: "the Solicited Order",
        }.get(self.mechanism, f"the Primary, {'auto-match' if self.auto_match else 'single price'}")
        if with_surrender and (self.surrender or self.mechanism is Mechanism.SOLICITATION):
            part += f", Surrender Quantity {self.surrender}"
        return [
            justify(self.terms(), away, width),
            [Span(f"  {self.contra:<7}", "bold"), Span(part, "dim")],
            *map(self.row, self.parties),
        ]

    def row(self, party: Party) -> Line:
        side, is_customer = self.side.opposite, party.account is Account.CUSTOMER
        line = [
            Span(f"  {party.name:<7}", "bold"),
            Span(f"{party.account:<15}", "customer" if is_customer else "dim"),
            Span(f"{'on the book' if party.on_book else 'response':<13}", "dim"),
            Span(f"{side.noun}s {party.quantity:>4} @ {dollars(self.at(party.better))}", side),
        ]
        quote = f"quoted {party.quoted} @ {dollars(self.at(self.away_far))}"
        return joined([line, [Span(quote, "alert")] if party.quoted else []])

    def _away(self) -> list[int]:
        return sorted((self.at(self.away_near), self.at(self.away_far)))


def ending(sandbox: Sandbox) -> Explanation:
    """Of the one auction that a setup has."""
    return next(e.explanation for e in sandbox.view.explained if e.explanation.picture)
