"""Decides which auction comes next, where, when and from whom."""

from collections.abc import Iterator
from functools import partial

from engine.crowd import strategies
from engine.crowd.bot import Bot, Shared, Touch
from engine.crowd.order_flow import OrderFlowProvider
from engine.crowd.stocks import Stocks
from engine.protocol.commands import Command
from engine.protocol.crowd import Flow
from engine.protocol.events import AuctionStarted, Event
from engine.protocol.instruments import Strategy
from engine.protocol.terms import BUY, SELL, Mechanism, Phase, Role, Side

# Each comes once a round, so that no kind stays away for long. The first time, it is in this order.
ROUND = (
    (Mechanism.FACILITATION, Flow.FACILITATION),
    (Mechanism.SOLICITATION, Flow.SOLICITATION),
    (Mechanism.PIP, Flow.PIP),
    (Mechanism.COPIP, Flow.COMPLEX),
    (Mechanism.EXPOSURE, Flow.EXPOSURE),
    (Mechanism.FACILITATION, Flow.FACILITATION),
    (Mechanism.COMPLEX, Flow.COMPLEX),
    (Mechanism.PIP, Flow.PIP),
    (Mechanism.DIRECTED, Flow.DIRECTED),
)
FIRST_AUCTION = 3000  # milliseconds
STRATEGIES_LISTED = 1200
TRIES, BETWEEN_TRIES = 12, 80
CUSTOMER_AHEAD, HEAD_START = 0.3, 400  # the share of blocks that find one just arrived, and when
BETWEEN_DIRECTED = (20_000, 40_000)  # for a person who makes markets


class Scheduler(Bot):
    watches = (AuctionStarted,)

    def __init__(
        self, name: str, shared: Shared, providers: list[OrderFlowProvider], stocks: Stocks
    ) -> None:
        super().__init__(name, shared)
        self._providers, self._stocks = providers, stocks
        self._kinds = [kind for kind, flow in ROUND if flow in shared.flows]
        self._round = self._kinds[::-1]

    def start(self) -> tuple[()]:
        if self._kinds:
            self.later(FIRST_AUCTION, self._start_next)
        if Flow.DIRECTED in self.shared.flows:
            self.later(BETWEEN_DIRECTED[0], self._direct_to_people)
        if Flow.COMPLEX in self.shared.flows:
            for number, root in enumerate(self.chain.roots()):
                shapes = strategies.IN_THE_OTHERS if number else strategies.IN_THE_FIRST_CLASS
                price, rows = self.board.stocks[root].price, self.chain.rows(root)
                self.later(
                    STRATEGIES_LISTED + number, partial(strategies.around, price, rows, shapes)
                )
        return ()

    def observe(self, event: Event) -> None:
        if isinstance(event, AuctionStarted):
            self.shared.spacing.observe(event)

    def _start_next(self) -> Iterator[Command]:
        self.later(self.random.uniform(*self.shared.pace.between_auctions), self._start_next)
        self._round = self._round or self.random.sample(self._kinds, len(self._kinds))
        kind = self._round.pop()
        if kind.traits.in_strategies and not self._strategies():
            if Mechanism.PIP not in self._kinds:
                return
            kind = Mechanism.PIP
        if kind.is_block and self.random.random() < CUSTOMER_AHEAD and (touch := self._place(kind)):
            side = self.random.choice((BUY, SELL))
            price = round(touch.value) + side.sign * self.random.choice((2, 3, 4))
            yield from self.random.choice(self._providers).rest(touch, side.opposite, price)
            self.later(HEAD_START, partial(self._follow, kind, touch.id, side))
        else:
            yield from self._try(kind)

    def _direct_to_people(self) -> tuple[()]:
        self.later(self.random.uniform(*BETWEEN_DIRECTED), self._direct_to_people)
        for maker in self.shared.people(Role.MM):
            self.later(self.random.uniform(0, 3000), partial(self._try, Mechanism.DIRECTED, maker))
        return ()

    def _follow(self, kind: Mechanism, id: str, side: Side) -> Iterator[Command]:
        touch = self.touch(id) if self._is_free(id) and self.phase(id) is Phase.OPEN else None
        if touch and (command := self._command(kind, touch, side)):
            yield self._sent(command, id, side)
        else:
            yield from self._try(kind)

    def _try(
        self, kind: Mechanism, maker: str | None = None, tries: int = TRIES
    ) -> Iterator[Command]:
        touch, side = self._place(kind), self.random.choice((BUY, SELL))
        if touch and (command := self._command(kind, touch, side, maker)):
            yield self._sent(command, touch.id, side)
        elif tries > 1:
            self.later(BETWEEN_TRIES, partial(self._try, kind, maker, tries - 1))
        elif kind.is_block:  # with few series none may be free, and its turn comes again
            self._round.append(kind)

    def _sent(self, command: Command, instrument: str, side: Side) -> Command:
        self.shared.spacing.claim(instrument, self.now)
        if self.random.random() < self.shared.pace.informed:
            self._stocks.favour(instrument, side)
        return command

    def _command(
        self, kind: Mechanism, touch: Touch, side: Side, maker: str | None = None
    ) -> Command | None:
        provider, contra = self.random.sample(self._providers, 2)
        match kind:
            case Mechanism.FACILITATION:
                return provider.facilitate(touch, side)
            case Mechanism.SOLICITATION:
                return provider.solicit(touch, side, contra.name)
            case Mechanism.PIP | Mechanism.COPIP:
                return provider.pip(touch, side)
            case Mechanism.EXPOSURE:
                return provider.expose(touch, side)
            case Mechanism.COMPLEX:
                return provider.complex_order(touch, side)
        makers = [
            name
            for name, each in self.board.participants.items()
            if each.role is Role.MM and name in self.shared.members
        ]
        return provider.direct(touch, side, maker or self.random.choice(makers))

    def _is_free(self, instrument: str) -> bool:
        spacing = self.shared.spacing
        # With only one series there is nowhere else to go, and the pause has to be enough.
        if instrument == spacing.latest and len(self.board.instruments) > 1:
            return False
        return spacing.is_free(instrument, self.now)

    def _strategies(self) -> list[str]:
        return [
            id
            for id, each in self.board.instruments.items()
            if isinstance(each, Strategy) and not id.endswith(".reversed")
            if not any(self.chain.has_expired(leg.series) for leg in each.legs)
        ]

    def _place(self, kind: Mechanism) -> Touch | None:
        if not kind.traits.in_strategies:
            return self.pick(self._is_free)
        free = [
            id for id in self._strategies() if self.phase(id) is Phase.OPEN and self._is_free(id)
        ]
        return self.touch(self.random.choice(free)) if free else None
