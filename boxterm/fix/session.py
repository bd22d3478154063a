"""The session layer: sequence numbers, heartbeats, resends and resets. It has no socket."""

from collections.abc import Callable, Iterable
from datetime import UTC, datetime
from time import monotonic

from boxterm.fix import codec
from boxterm.fix import dictionary as d
from boxterm.fix.message import Cause, Fault, Message
from boxterm.fix.store import SessionState, Store

Body = Iterable[tuple[int, object]]

LATENESS_TOLERATED = 120  # seconds between SendingTime and now
SILENT, LOST = 1.2, 2.4  # heartbeat intervals before a TestRequest, and before giving up
LOGOUT_WAIT = 2.0
MOST_AHEAD = 1_000  # messages kept while a gap is filled
IOI = "6"
_ROUTES = {115: 128, 116: 129, 144: 145, 128: 115, 129: 116, 145: 144}
_SECRETS = (96, 554)


def is_timely(message: Message) -> bool:
    sent, first = codec.read_timestamp(message[52]), codec.read_timestamp(message[122])
    if sent is None or (first and message[43] == "Y" and first > sent):
        return False
    return abs((datetime.now(UTC) - sent).total_seconds()) <= LATENESS_TOLERATED


class FixSession:
    """It outlasts its connections. What it sends while there is none waits for a resend."""

    def __init__(self, state: SessionState, store: Store) -> None:
        self.state, self._store = state, store
        self.deliver: Callable[[Message], str] = lambda message: ""  # returns what it led to
        self.outbox = bytearray()
        self.hang_up_at: float | None = None
        self._interval = 0
        self._heard_at = self._sent_at = monotonic()
        self._is_testing = False
        self._ahead: dict[int, Message | None] = {}  # None for one that needs no more doing
        self._log_id = 0

    def save(self) -> None:
        self._store.save(self.state)

    def disconnect(self) -> None:
        self.state.connected, self.hang_up_at, self._ahead = False, None, {}
        self.outbox.clear()
        self.save()

    def send(self, kind: str, body: Body = ()) -> None:
        state = self.state
        if kind == IOI and not state.connected:  # a broadcast is of no use later
            return
        message = self._write(kind, state.next_out, body)
        if kind == d.REJECT or kind not in (*d.ADMINISTRATIVE, IOI):
            self._store.keep_sent(state.name, state.next_out, message)
        state.next_out += 1
        self.save()

    def log_on(self, logon: Message) -> None:
        """Its names, time and password have been checked."""
        state, number, resets = self.state, logon.number or 0, logon[141] == "Y"
        self._log(logon)
        if resets or logon[8] != state.version:
            state.next_in, state.next_out, self._ahead = 1, 1, {}
            self._store.forget_sent(state.name)
        state.connected, state.version, state.comp_id = True, logon[8], logon[49]
        self._interval, self._heard_at = max(0, int(logon[108])), monotonic()
        self._is_testing = False
        if number < state.next_in:
            self._too_low(number)
            return
        self.send(d.LOGON, [(98, 0), (108, self._interval), (141, "Y" if resets else None)])
        self._in_turn(number, None)

    def receive(self, message: Message) -> None:
        state, kind, number = self.state, message.kind, message.number
        self._heard_at, self._is_testing = monotonic(), False
        if self.hang_up_at:
            if kind == d.LOGOUT:
                self.hang_up_at = monotonic()
                self._count(number)
        elif message[8] != state.version:
            self.log_out(f"This session's BeginString is {state.version}.")
        elif number is None:
            self.log_out("MsgSeqNum (34) is missing.")
        elif message.fault:
            self._in_turn(number, message)
        elif (message[49], message[56]) != (state.comp_id, d.OUR_NAME):
            self._refuse(message, Cause.COMPID_PROBLEM)
        elif not is_timely(message):
            self._refuse(message, Cause.SENDING_TIME_INACCURATE)
        elif kind == d.LOGON and message[141] == "Y":
            self.log_on(message)
        elif kind == d.LOGOUT:
            self._log(message)
            self._count(number)
            self.log_out(wait=0)
        elif kind == d.SEQUENCE_RESET and message[123] != "Y":
            self._carry_out(message)
            self._catch_up()
        elif kind == d.RESEND_REQUEST:  # at once, or both sides could wait for each other
            self._log(message)
            self._resend(int(message[7]), int(message[16]))
            if number >= state.next_in:
                self._in_turn(number, None)
        else:
            self._in_turn(number, message)

    def keep_alive(self) -> None:
        now, interval = monotonic(), self._interval
        if self.hang_up_at or not interval:
            return
        if now - self._heard_at >= LOST * interval:
            self.hang_up_at = now
        elif now - self._heard_at >= SILENT * interval and not self._is_testing:
            self._is_testing = True
            self.send(d.TEST_REQUEST, [(112, "TEST")])
        elif now - self._sent_at >= interval and not self._is_testing:
            self.send(d.HEARTBEAT)

    def log_out(self, why: str = "", wait: float = LOGOUT_WAIT) -> None:
        self.send(d.LOGOUT, [(58, why)])
        self.hang_up_at = monotonic() + wait

    def _in_turn(self, number: int, message: Message | None) -> None:
        if number < self.state.next_in:
            if message is None or message[43] != "Y":
                self._too_low(number)
        elif len(self._ahead) >= MOST_AHEAD and number > self.state.next_in:
            self.log_out(f"More than {MOST_AHEAD} messages came while a gap was open.", wait=0)
        else:
            if number > self.state.next_in and not self._ahead:
                self.send(d.RESEND_REQUEST, [(7, self.state.next_in), (16, 0)])
            self._ahead[number] = message
            self._catch_up()

    def _catch_up(self) -> None:
        state = self.state
        while state.next_in in self._ahead:
            message = self._ahead.pop(state.next_in)
            state.next_in += 1
            if message:
                self._carry_out(message)
        self._ahead = {n: each for n, each in self._ahead.items() if n > state.next_in}
        self.save()

    def _carry_out(self, message: Message) -> None:
        id, state = self._log(message), self.state
        if message.fault:
            self._reject(message, message.fault)
        elif message.kind == d.TEST_REQUEST:
            self.send(d.HEARTBEAT, [(112, message[112])])
        elif message.kind == d.SEQUENCE_RESET:
            if int(message[36]) < state.next_in:
                self._reject(message, Fault(Cause.VALUE_OUT_OF_RANGE))
            state.next_in = max(state.next_in, int(message[36]))
        elif message.kind not in d.ADMINISTRATIVE:
            self._store.log_outcome(id, self.deliver(message))

    def _count(self, number: int | None) -> None:
        self.state.next_in += number == self.state.next_in

    def _too_low(self, number: int) -> None:
        self.log_out(f"MsgSeqNum {number} is too low: {self.state.next_in} was expected.", wait=0)

    def _refuse(self, message: Message, cause: Cause) -> None:
        self._log(message)
        self._count(message.number)
        self._reject(message, Fault(cause))
        self.log_out()

    def _reject(self, message: Message, fault: Fault) -> None:
        back = [(theirs, message[ours]) for ours, theirs in _ROUTES.items()]
        is_known = self.state.version == d.FIX44 or fault.cause <= Cause.INVALID_MESSAGE_TYPE
        cause = int(fault.cause) if is_known else None
        about = (45, message.number), (58, fault), (371, fault.tag), (372, message.kind)
        self._store.log_outcome(self._log_id, f"Rejected. {fault}")
        self.send(d.REJECT, [*back, *about, (373, cause)])

    def _resend(self, first: int, last: int) -> None:
        """Session messages and broadcasts are not sent again: a gap fill stands for them."""
        state = self.state
        end = min(last + 1, state.next_out) if last > 0 else state.next_out
        position = max(1, first)
        for number, whole in [*self._store.sent(state.name, position, end - 1), (end, b"")]:
            if number > position:
                gap = (43, "Y"), (122, codec.timestamp()), (36, number), (123, "Y")
                self._write(d.SEQUENCE_RESET, position, gap)
            if whole:
                pairs = codec.decode(whole)
                header, body = dict(pairs[:7]), pairs[7:-1]
                self._write(header[35], number, [(43, "Y"), (122, header[52]), *body])
            position = number + 1

    def _write(self, kind: str, number: int, body: Body) -> bytes:
        state = self.state
        names = (49, d.OUR_NAME), (52, codec.timestamp()), (56, state.comp_id)
        message = codec.encode([(8, state.version), (35, kind), (34, number), *names, *body])
        self._store.log(state.name, False, message)
        if state.connected and not self.hang_up_at:
            self.outbox += message
            self._sent_at = monotonic()
        return message

    def _log(self, message: Message) -> int:
        shown = ((tag, "***" if tag in _SECRETS else value) for tag, value in message.pairs)
        text = "".join(f"{tag}={value}\x01" for tag, value in shown)
        self._log_id = self._store.log(self.state.name, True, text.encode("latin-1"))
        return self._log_id
