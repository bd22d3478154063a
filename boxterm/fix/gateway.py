"""The gateway's loop: its sockets, and who may log on."""

import selectors
import socket
from contextlib import suppress
from pathlib import Path
from secrets import compare_digest
from threading import Event
from time import monotonic

from msgspec import Struct, field
from msgspec.structs import replace

from boxterm.client.connection import Connection
from boxterm.client.process import EngineError
from boxterm.fix import codec
from boxterm.fix import dictionary as d
from boxterm.fix.message import Message
from boxterm.fix.process import GatewaySetup
from boxterm.fix.seat import FixSeat
from boxterm.fix.session import FixSession, is_timely
from boxterm.fix.store import SessionState, Store
from boxterm.language.scope import USER
from engine.crowd.crowd import MARKET_MAKERS, ORDER_FLOW_PROVIDERS
from engine.protocol.names import folded
from engine.protocol.terms import Role

MOST_SESSIONS, MOST_WAITING = 32, 32  # the second, of connections that have not logged on
LOGON_WAIT = 10.0
EACH_TURN = 20  # messages from one client, before the others have theirs
MOST_UNREAD = 32 * 1024 * 1024  # bytes that a client has not taken
IDLE = 0.05


class Link(Struct, eq=False):
    socket: socket.socket
    opened: float = field(default_factory=monotonic)
    stream: bytearray = field(default_factory=bytearray)
    session: FixSession | None = None
    is_closed: bool = False


class Gateway:
    def __init__(self, setup: GatewaySetup) -> None:
        family = socket.AF_INET6 if ":" in setup.host else socket.AF_INET
        self._listener = socket.create_server((setup.host, setup.port), family=family)
        self._listener.setblocking(False)
        self.port: int = self._listener.getsockname()[1]
        self._setup, self._store = setup, Store(Path(setup.store))
        self._selector = selectors.DefaultSelector()
        self._selector.register(self._listener, selectors.EVENT_READ)
        self._links: list[Link] = []
        self._seats: dict[str, FixSeat] = {}

    def run(self, stop: Event) -> None:
        for state in self._store.sessions():  # from before the gateway was killed
            state.connected = False
            with suppress(EngineError):
                self._take_seat(state)
        busy = True
        while not stop.is_set():
            ready = {key.fileobj for key, _ in self._selector.select(0 if busy else IDLE)}
            if self._listener in ready:
                self._accept()
            busy = False
            for link in self._links:
                busy |= self._read(link, link.socket in ready)
            for seat in list(self._seats.values()):
                busy |= seat.catch_up()
                if seat.connection.dismissal:
                    self._give_up(seat)
            self._send()
        for link in self._links:
            if link.session and not link.session.hang_up_at:
                link.session.log_out("The exchange has closed.", wait=0)
        self._send()
        self._store.close()

    def _accept(self) -> None:
        with suppress(OSError):
            client, _ = self._listener.accept()
            client.setblocking(False)
            client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            self._selector.register(client, selectors.EVENT_READ)
            self._links.append(Link(client))
        for link in [each for each in self._links if each.session is None][:-MOST_WAITING]:
            link.is_closed = True

    def _read(self, link: Link, readable: bool) -> bool:
        """True if it has more. A client that floods is read no faster than it is served."""
        has_ended = False
        if readable and len(link.stream) < 4 * codec.LONGEST:
            try:
                link.stream += (data := link.socket.recv(4 * codec.LONGEST))
                has_ended = not data
            except OSError as error:
                has_ended = not isinstance(error, BlockingIOError)
        for _ in range(EACH_TURN):
            try:
                pairs = None if link.is_closed else codec.take(link.stream)
            except codec.Garbled:
                link.is_closed = link.session is None
                continue
            except codec.Oversize:
                if link.session and not link.session.hang_up_at:
                    link.session.log_out(f"A message is at most {codec.LONGEST} bytes.", wait=0)
                link.is_closed, pairs = True, None
            if pairs is None:
                link.is_closed |= has_ended
                return False
            if link.session:
                link.session.receive(Message(pairs))
            else:
                self._log_on(link, Message(pairs))
        return True

    def _log_on(self, link: Link, logon: Message) -> None:
        name, link.is_closed = folded(logon[49]), True
        is_sound = logon.kind == d.LOGON and not logon.fault and logon[8] in d.VERSIONS
        if not (is_sound and logon[56] == d.OUR_NAME and logon.number and is_timely(logon)):
            return
        given = (logon[554] or logon[96]).encode("latin-1")
        try:
            if not compare_digest(given, self._setup.password.encode(errors="surrogateescape")):
                raise EngineError("The password is wrong or missing.")
            seat = self._seats.get(name) or self._take_seat(self._state(name, logon))
        except EngineError as refusal:
            names = (49, d.OUR_NAME), (52, codec.timestamp()), (56, logon[49])
            logout = codec.encode([(8, logon[8]), (35, d.LOGOUT), (34, 1), *names, (58, refusal)])
            self._store.log(name[:32], False, logout)
            with suppress(OSError):
                link.socket.send(logout)
            return
        for other in self._links:  # a client that has just gone makes way for its successor
            if other.session is seat.session and other.is_closed:
                other.session = None
                seat.session.disconnect()
        if not seat.session.state.connected:
            link.session, link.is_closed = seat.session, False
            seat.session.log_on(logon)

    def _state(self, name: str, logon: Message) -> SessionState:
        kept = (each for each in self._store.sessions() if each.name == name)
        return replace(next(kept, SessionState(name, logon[49], logon[8])), connected=False)

    def _give_up(self, seat: FixSeat) -> None:
        """The engine has ended the seat, as when the instructor removes it."""
        if seat.session.state.connected:
            seat.session.log_out(seat.connection.dismissal, wait=0)
        self._selector.unregister(seat.connection.fileno())
        seat.connection.close()
        del self._seats[seat.session.state.name]

    def _take_seat(self, state: SessionState) -> FixSeat:
        """As an OFP, unless the scene has listed it as a market maker. Raises EngineError."""
        if state.name in (USER, *MARKET_MAKERS, *ORDER_FLOW_PROVIDERS):
            raise EngineError(f"{state.name} is taken; choose another SenderCompID.")
        if len(self._seats) >= MOST_SESSIONS:
            raise EngineError(f"The gateway has at most {MOST_SESSIONS} sessions.")
        refusals, setup = [], self._setup
        for role in [Role(state.role)] if state.role else Role:
            try:
                connection = Connection(
                    setup.endpoint, setup.key, state.name, role, token=state.token
                )
                break
            except EngineError as refusal:
                refusals.append(refusal)
        else:
            raise refusals[0]
        state.role, state.token = role.value, connection.token
        session = FixSession(state, self._store)
        seat = self._seats[state.name] = FixSeat(session, connection, self._store)
        self._selector.register(connection.fileno(), selectors.EVENT_READ)
        session.save()
        return seat

    def _send(self) -> None:
        for link in self._links:
            if link.session:
                link.session.keep_alive()
        self._store.commit()
        for link in self._links:
            now, session = monotonic(), link.session
            if session is None:
                link.is_closed |= now > link.opened + LOGON_WAIT
                continue
            with suppress(OSError):  # a dead connection shows when it is read
                del session.outbox[: link.socket.send(session.outbox) if session.outbox else 0]
            is_over = session.hang_up_at is not None and now >= session.hang_up_at
            link.is_closed |= is_over or len(session.outbox) > MOST_UNREAD
        for link in [each for each in self._links if each.is_closed]:
            self._links.remove(link)
            self._selector.unregister(link.socket)
            link.socket.close()
            if link.session:
                link.session.disconnect()
                self._store.commit()
