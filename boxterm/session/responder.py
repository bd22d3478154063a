"""Answering auctions: which is the current one, for what size, and the standing responses."""

from collections.abc import Callable

from boxterm.client.link import Link, Seated
from boxterm.language.directives import Standing
from boxterm.session import one_key
from boxterm.session.answers import Unavailable
from boxterm.session.current_auction import CurrentAuction
from engine.protocol.commands import Command, PipDirected, Respond, StartPip
from engine.protocol.events import AuctionStarted, DirectionEnded, Event, OrderDirected
from engine.protocol.explanations import Interest
from engine.protocol.terms import Kind, Mechanism, Side
from engine.protocol.wire import Reply
from engine.view import OrderRecord, values


def describe(rule: Standing) -> str:
    how = {0: "match the price", 1: "improve a cent"}.get(rule.cents, f"improve {rule.cents} cents")
    size = f"up to {rule.most}" if rule.most else "the whole order"
    where = f", in each {rule.mechanism}" if rule.mechanism else ""
    edge = "1 cent" if rule.edge == 1 else f"{rule.edge} cents"
    return f"{how} on {size} when the edge is {edge} or more{where}"


class Responder(Seated):
    def __init__(self, connection: Link, clock: Callable[[], float]) -> None:
        self.connection = connection
        self.current = CurrentAuction(clock)
        self.standing: list[Standing] = []
        self.size: int | None = None  # the most that a key responds for; None is the whole order
        self.auto_matching: set[str] = set()  # the user's PIPs whose Primary moves by itself
        self.missed: tuple[str, Interest] | None = None  # the last late response, by auction
        self._directed: dict[str, AuctionStarted] = {}
        self._released: dict[tuple[str, Side], int] = {}

    @property
    def running(self) -> dict[str, AuctionStarted]:
        """All that the user could answer now: broadcasts, and orders directed to them."""
        public = {id: each.broadcast for id, each in self.board.auctions.items()}
        return public | {id: each.window for id, each in self.blotter.directed.items()}

    @property
    def shown(self) -> AuctionStarted | None:
        """The current auction, while it runs."""
        shown = self.current.shown
        return shown if shown and shown.id in self.running else None

    def target(self) -> AuctionStarted:
        """The auction that a key is meant for."""
        if not self.connection.name:
            raise Unavailable("This seat has no participant to respond as: give it a --role.")
        if auction := self.current.target():
            return auction
        raise Unavailable("There is no auction to answer yet.")

    def turn(self, by: int) -> None:
        """To the next running auction, or the previous."""
        running, shown = list(self.running.values()), self.current.shown
        if shown not in running or len(running) < 2:
            raise Unavailable("No other auction is running.")
        self.current.choose(running[(running.index(shown) + by) % len(running)])

    def contra_order(self, auction: AuctionStarted) -> OrderRecord | None:
        for record in self.blotter.orders.values():
            if record.auction == auction.id and record.terms.kind is Kind.CONTRA:
                return record
        return None

    def primary(self, auction: AuctionStarted) -> OrderRecord | None:
        """The user's Primary Improvement Order in this auction."""
        return self.contra_order(auction) if auction.mechanism.is_pip else None

    def initiated(self, auction: AuctionStarted) -> bool:
        """Whether the order in this auction is the user's, or one that they took into a PIP."""
        return self.primary(auction) is not None or any(
            record.auction == auction.id and record.terms.side is auction.side
            for records in (self.blotter.orders, self.blotter.finished)
            for record in records.values()
        )

    def released(self, auction: AuctionStarted) -> bool:
        """Whether it exposes a Directed Order that the user released: 8040(d)(6)(i).

        A broadcast names nobody, so it is known by its terms and its moment.
        """
        released = self._released.get((auction.instrument, auction.side))
        return auction.mechanism is Mechanism.EXPOSURE and released == auction.time

    def follow(self, events: list[Event]) -> list[Respond]:
        """Returns the standing responses that these events call for."""
        name, started = self.connection.name, []
        for event in events:
            if isinstance(event, AuctionStarted):
                started.append(event)
            elif isinstance(event, OrderDirected) and event.owner == name:
                self._directed[event.window.id] = event.window
            elif isinstance(event, DirectionEnded) and (held := self._directed.pop(event.id, None)):
                self._released[held.instrument, held.side] = event.time
        responses = []
        for auction in started:
            first = self.current.shown is None and not auction.mechanism.traits.trades_at_once
            if (own := self.initiated(auction)) or first:
                self.current.choose(auction)
            if self.standing and not own and (response := self._standing_response(auction)):
                responses.append(response)
        self.current.follow(self.running)
        return responses

    def note(self, command: Command, reply: Reply) -> None:
        """Remembers what the events will not say of the user's own command."""
        if isinstance(command, StartPip | PipDirected) and command.primary.auto_match:
            self.auto_matching.add(reply.subject or "")
        if isinstance(command, Respond) and reply.rejection and command.by == self.connection.name:
            for miss in self.blotter.misses[-1:]:
                if miss.reason == reply.rejection and miss.auction:
                    account = self.board.participants[command.by].role.own_account
                    terms = account, Kind.RESPONSE, command.quantity, command.price, reply.time
                    self.missed = miss.auction, Interest("late", command.by, *terms)

    def start_over(self) -> None:
        """A rewind gives the ids of the auctions after it out again."""
        self.current.clear()
        self.auto_matching = {
            id for id in self.auto_matching if f"{id}.contra" in self.blotter.orders
        }
        if self.missed and self.missed[1].since > self.connection.now:
            self.missed = None

    def _standing_response(self, auction: AuctionStarted) -> Respond | None:
        """By the first rule that fits. The edge is what is left after improving."""
        if auction.id not in self.board.auctions:
            return None
        value = values.value(self.board, auction.instrument)
        if value is None or self.released(auction) or self.contra_order(auction):
            return None
        for rule in self.standing:
            price = one_key.price(auction, rule.cents)
            pays = auction.side.sign * (price - round(value)) >= rule.edge
            if pays and rule.mechanism in (None, auction.mechanism):
                quantity = min(rule.most or auction.quantity, auction.quantity)
                return Respond(self.connection.name, quantity, price, auction.id, replace=True)
        return None
