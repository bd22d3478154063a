"""One FIX session's seat at the engine: its messages go in as commands, and events come back."""

from contextlib import suppress

from boxterm.client.connection import Connection, Disconnected
from boxterm.fix import orders, reports
from boxterm.fix.message import Message
from boxterm.fix.orders import Translator, Unusable
from boxterm.fix.reports import Reported, Reporter
from boxterm.fix.session import FixSession
from boxterm.fix.store import Store
from boxterm.language.printer import command_line
from engine.protocol import commands as c
from engine.protocol.events import AuctionStarted
from engine.protocol.terms import Side
from engine.protocol.wire import Reply

ORDERS, CROSS, QUOTE, AMEND, CANCEL = ("D", "AB"), "s", "S", "G", "F"
UNSUPPORTED_MESSAGE, TOO_LATE, UNKNOWN_ORDER, BROKER_OPTION = 3, 0, 1, 2


class FixSeat:
    """It stays seated while its client is away, so that no fill goes untold."""

    def __init__(self, session: FixSession, connection: Connection, store: Store) -> None:
        self.session, self.connection, self._store = session, connection, store
        self._reporter, self._name = Reporter(session, store), session.state.name
        self._snapshots = 0
        session.deliver = self._deliver

    def catch_up(self) -> bool:
        """True if there may be more."""
        connection, reporter, state = self.connection, self._reporter, self.session.state
        if state.unanswered and connection.connected:
            with suppress(Disconnected):  # the engine does a request of the same id only once
                self._ask(Message(state.unanswered[1]), state.unanswered[0])
        happened = connection.poll()
        reporter.view = connection.view
        if self._snapshots != connection.snapshots:
            self._snapshots, state.token = connection.snapshots, connection.token
            reporter.reconcile(connection.view.blotter(self._name))
            self.session.save()
            return True
        for event in happened:
            if isinstance(event, AuctionStarted):
                reporter.broadcast(
                    event, (event.ends - connection.now) / connection.clock.speed / 1000
                )
            else:
                reporter.tell(event)
        return bool(happened)

    def _deliver(self, message: Message) -> str:
        """Returns what it led to, for the FIX page."""
        if message.kind not in (*ORDERS, CROSS, QUOTE, AMEND, CANCEL):
            about = (45, message.number), (372, message.kind), (380, UNSUPPORTED_MESSAGE)
            self.session.send("j", [*about, (58, "The exchange takes no such message.")])
            return "Rejected. The exchange takes no such message."
        self.catch_up()
        if message.kind != QUOTE and self._was_used(_client_id(message)):
            if "Y" in (message[43], message[97]):
                return "Ignored, since it had come before."
            return self._refuse(message, "That ClOrdID (11) has been used before.")
        if self.session.state.unanswered or not self.connection.connected:
            return self._refuse(message, "Not sent: the engine is disconnected.")
        try:
            return self._ask(message, None)
        except Disconnected as error:
            if self.session.state.unanswered:
                return "Waiting for the engine."
            return self._refuse(message, str(error))

    def _ask(self, message: Message, id: int | None) -> str:
        state = self.session.state
        try:
            command = self._command(message)
        except Unusable as cause:
            state.unanswered = None
            return self._refuse(message, str(cause))
        state.unanswered = id or self.connection.next_request, message.pairs
        self.session.save()
        self._store.commit()
        reply = self.connection.request(command, state.unanswered[0])
        if reply.rejection and not self.connection.connected:  # it may or may not have been done
            raise Disconnected(reply.rejection.text)
        state.unanswered = None
        self.session.save()
        if reply.rejection:
            return self._refuse(message, str(reply.rejection))
        self._accept(message, command, reply)
        self.catch_up()
        self._reporter.client_ids = {}
        return f"{command_line(command)}{f'  ({reply.subject})' if reply.subject else ''}"

    def _command(self, message: Message) -> c.Command:
        translator = Translator(self._name, self.connection.view.board, self._list_strategy)
        if message.kind in ORDERS:
            return translator.order(message)
        if message.kind in (CROSS, QUOTE):
            return translator.cross(message) if message.kind == CROSS else translator.quote(message)
        if (order := self._original(message)) is None:
            raise Unusable("No order has that OrigClOrdID (41).")
        if message.kind == CANCEL:
            return c.Cancel(self._name, order.id)
        total = orders.whole(message, 38) if message[38] else order.quantity
        price = orders.cents(message, 44) if message[44] else order.price
        quantity = None if total == order.quantity else total - order.filled
        is_repriced = price != order.price or quantity is None
        return c.Amend(self._name, order.id, quantity, price if is_repriced else None)

    def _list_strategy(self, command: c.ListStrategy) -> str:
        reply = self.connection.request(command)
        if reply.subject is None:
            raise Unusable(str(reply.rejection))
        return reply.subject

    def _accept(self, message: Message, command: c.Command, reply: Reply) -> None:
        id, client_id, reporter = reply.subject or "", _client_id(message), self._reporter
        made = {id: client_id}
        if isinstance(command, c.Amend | c.Cancel) and (order := reporter.find(command.order)):
            order.former_id, order.client_id, made = message[41], client_id, {order.id: client_id}
            if isinstance(command, c.Amend):
                order.quantity = order.filled + (command.quantity or order.leaves)
                order.price = order.price if command.price is None else command.price
                reporter.report(order, reports.REPLACED)
            reporter.keep(order)
        elif message.kind == QUOTE:
            made = {f"{id}.bid": client_id, f"{id}.ask": client_id}
        elif message.kind == CROSS:
            agency, *others = message.entries(552)
            contra = others[0][11] if others else ""
            side: Side = orders.SIDES[agency[54]]
            made[f"{id}.contra"] = contra
            if isinstance(command, c.Cross):
                made = {f"{id}.{side}": client_id, f"{id}.{side.opposite}": contra}
        reporter.client_ids = made
        for order_id, each in made.items() if message.kind != QUOTE else ():
            self._store.note(self._name, f"client {each}", order_id)

    def _refuse(self, message: Message, why: str) -> str:
        if message.kind == QUOTE:
            about = (45, message.number), (372, QUOTE), (379, message[117]), (380, 0)
            self.session.send("j", [*about, (58, why)])
        elif message.kind in (AMEND, CANCEL):
            order = self._original(message)
            cause = UNKNOWN_ORDER if order is None else BROKER_OPTION if order.leaves else TOO_LATE
            ids = (37, order.id if order else "NONE"), (11, message[11]), (41, message[41])
            status = 39, order.status if order else reports.REJECTED
            to = 434, 1 if message.kind == CANCEL else 2
            self.session.send("9", [*ids, status, to, (102, cause), (58, why)])
        else:
            for side in message.entries(552) or [message]:
                terms = (11, side[11]), (55, message[55] or "[N/A]"), (54, side[54] or "7")
                nothing = (38, side[38]), (151, 0), (14, 0), (6, 0), (103, 0), (58, why)
                rejected = reports.REJECTED
                self._reporter.execution("NONE", rejected, rejected, [*terms, *nothing])
        return f"Rejected. {why}"

    def _was_used(self, client_id: str) -> bool:
        return bool(client_id) and self._store.noted(self._name, f"client {client_id}") is not None

    def _original(self, message: Message) -> Reported | None:
        id = self._store.noted(self._name, f"client {message[41]}") or message[37]
        return self._reporter.find(id)


def _client_id(message: Message) -> str:
    first = next(iter(message.entries(552)), message)
    return first[11] or message[548] or message[117]
