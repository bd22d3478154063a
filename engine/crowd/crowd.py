"""The simulated participants, and the order in which they act."""

from collections import defaultdict
from collections.abc import Callable, Iterable

from engine.crowd.away import AwayExchange
from engine.crowd.bot import Bot, Shared
from engine.crowd.contra import APPETITES
from engine.crowd.customers import Customers
from engine.crowd.market_maker import MarketMaker, Style
from engine.crowd.order_flow import OrderFlowProvider
from engine.crowd.scheduler import Scheduler
from engine.crowd.stocks import Stocks
from engine.protocol.commands import Command
from engine.protocol.crowd import AWAY_EXCHANGES, CrowdSettings
from engine.protocol.events import Event
from engine.view import Blotter, Board
from engine.view.visibility import may_see

MARKET_MAKERS = {
    "falcon": Style(half_width=6, reaction=320, standing=20, boldness=0.6, edge=1.5),
    "heron": Style(half_width=5, reaction=520, standing=45, boldness=0.7, edge=0.5),
    "owl": Style(half_width=8, reaction=700, standing=70, boldness=0.5, edge=1.0),
}
ORDER_FLOW_PROVIDERS = tuple(sorted(APPETITES))


class Crowd:
    """The same seed in the same market gives the same commands at the same times."""

    def __init__(
        self,
        seed: int,
        now: int,
        settings: CrowdSettings,
        board: Board,
        blotter_of: Callable[[str], Blotter],
    ) -> None:
        shared = Shared(seed, now, settings, board, blotter_of)
        shared.members = {*MARKET_MAKERS, *ORDER_FLOW_PROVIDERS}
        self.watch = shared.chain.watch
        self._agenda, self._stocks = shared.agenda, Stocks("stocks", shared)
        providers = [OrderFlowProvider(name, shared) for name in ORDER_FLOW_PROVIDERS]
        bots: list[Bot] = [self._stocks]
        for place, (name, half_width) in enumerate(AWAY_EXCHANGES.items()):
            bots.append(AwayExchange(name, shared, place, half_width))
        for place, (name, style) in enumerate(MARKET_MAKERS.items()):
            bots.append(MarketMaker(name, shared, place, style))
        bots += providers
        # A bot's name seeds its random numbers, so a new name would change every seed's market.
        bots += Scheduler("dealer", shared, providers, self._stocks), Customers("customers", shared)
        self._watchers: dict[type[Event], list[Bot]] = defaultdict(list)
        for bot in bots:
            self._agenda.add(0, bot.start)
            for kind in bot.watches:
                self._watchers[kind].append(bot)

    def next_due(self) -> int | None:
        return self._agenda.next_due()

    def act(self, now: int) -> Iterable[Command]:
        """The commands of the next plan. Apply each before taking the next."""
        self._agenda.now = now
        return self._agenda.pop()()

    def take_over(self) -> None:
        """From an earlier crowd, in a market that has been resumed or rewound."""
        self._stocks.adopt_restrictions()

    def leave(self) -> Iterable[Command]:
        return self._stocks.restore()

    def observe(self, event: Event) -> None:
        self._agenda.now = event.time
        for bot in self._watchers[type(event)]:
            if may_see(bot.name, event):
                bot.observe(event)
