"""A seat on someone else's exchange."""

from contextlib import ExitStack
from functools import partial

from boxterm.client import joining
from boxterm.client.joining import JoinCode
from boxterm.workstation.session import Floor
from boxterm.workstation.welcome import WelcomeScreen
from engine.protocol.terms import Role


class Classroom:
    """With no role it asks for one, unless the seat is only to watch."""

    def __init__(self, code: JoinCode, name: str, role: Role | None, watches: bool) -> None:
        self._code, self._name, self._role, self._watches = code, name, role, watches
        self._open = ExitStack()

    def start(self, floor: Floor) -> None:
        def choose(role: Role | None) -> None:
            floor.attempt(partial(self._take_seat, floor, role))

        if self._role or self._watches:
            choose(self._role)
        else:
            floor.show(WelcomeScreen(choose, None))

    def last_words(self) -> str | None:
        return None  # the engine is not ours, and the connection keeps trying

    def close(self) -> None:
        self._open.close()

    def _take_seat(self, floor: Floor, role: Role | None) -> None:
        code = self._code
        connection = self._open.enter_context(joining.take_seat(code, self._name, role))
        desk = floor.seat(connection)
        if connection.instructor:
            desk.podium.open(code.endpoint, code.key, in_classroom=True)
            self._open.callback(desk.podium.close)
            if role is None:
                desk.panels.sheet = desk.panels.pages["room"]
