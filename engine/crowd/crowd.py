"""The cast, and the pace at which its auctions come."""

from collections.abc import Callable, Iterable, Iterator
from random import Random
from typing import TypeVar

from engine.crowd.bot import Agenda, Bot
from engine.crowd.market_maker import MarketMaker, Temper
from engine.crowd.order_flow import OrderFlowProvider
from engine.crowd.quoter import AwayExchange
from engine.crowd.stocks import Stocks
from engine.protocol.commands import Command
from engine.protocol.events import Event
from engine.protocol.terms import Mechanism
from engine.view import Blotter, Board
from engine.view.visibility import may_see

AWAY_EXCHANGES = {"EAST": 5.0, "WEST": 7.0}
MARKET_MAKERS = {
    "falcon": Temper(half_width=6, reaction=320, boldness=0.6, edge=1.5),
    "heron": Temper(half_width=5, reaction=520, boldness=0.7, edge=0.5),
    "owl": Temper(half_width=8, reaction=700, boldness=0.5, edge=1.0),
}
ORDER_FLOW_PROVIDERS = ("alder", "birch", "cedar")

FIRST_AUCTION = 3000
BETWEEN_AUCTIONS = (4000, 7000)
DECK = (Mechanism.FACILITATION, Mechanism.PIP) * 2 + (Mechanism.SOLICITATION, Mechanism.DIRECTED)

B = TypeVar("B", bound=Bot)


class Crowd:
    """The same seed in the same market gives the same commands at the same times."""

    def __init__(self, seed: int, now: int, board: Board, blotter_of: Callable[[str], Blotter]):
        self._agenda = Agenda(now)
        self._dice = Random(seed)
        self._bots: list[Bot] = []
        self._deck: list[Mechanism] = [
            Mechanism.PIP,
            Mechanism.SOLICITATION,
            Mechanism.FACILITATION,
        ]

        def cast(kind: type[B], name: str) -> B:
            bot = kind(name, seed, self._agenda, board, blotter_of(name))
            self._agenda.add(0, bot.start)
            self._bots.append(bot)
            return bot

        cast(Stocks, "stocks")
        for name, half_width in AWAY_EXCHANGES.items():
            cast(AwayExchange, name).half_width = half_width
        for name, temper in MARKET_MAKERS.items():
            cast(MarketMaker, name).temper = temper
        self._providers = [cast(OrderFlowProvider, name) for name in ORDER_FLOW_PROVIDERS]
        self._agenda.add(FIRST_AUCTION, self._next_auction)

    def next_due(self) -> int | None:
        return self._agenda.next_due()

    def act(self, now: int) -> Iterable[Command]:
        """The commands of the next plan. Apply each before taking the next."""
        self._agenda.now = now
        return self._agenda.pop()()

    def observe(self, event: Event) -> None:
        self._agenda.now = event.time
        for bot in self._bots:
            if may_see(bot.name, event):
                bot.observe(event)

    def _next_auction(self) -> Iterator[Command]:
        self._agenda.add(self._dice.uniform(*BETWEEN_AUCTIONS), self._next_auction)
        provider, contra = self._dice.sample(self._providers, 2)
        # Dealt from a deck, so that no kind stays away for long.
        if not self._deck:
            self._deck = self._dice.sample(DECK, len(DECK))
        match self._deck.pop():
            case Mechanism.FACILITATION:
                yield from provider.facilitate()
            case Mechanism.SOLICITATION:
                yield from provider.solicit(contra.name)
            case Mechanism.PIP:
                yield from provider.pip()
            case _:
                yield from provider.direct()
