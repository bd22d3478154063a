"""A seat on someone else's exchange."""

from contextlib import ExitStack
from functools import partial

from boxterm.client import joining
from boxterm.client.joining import JoinCode
from boxterm.workstation.modes.mode import AppControls, Mode
from boxterm.workstation.modes.welcome import WelcomeScreen
from engine.protocol.terms import Role


class Classroom(Mode):
    """With no role it asks for one, unless the seat is only to watch."""

    def __init__(self, code: JoinCode, name: str, role: Role | None, watches: bool) -> None:
        self._code, self._name, self._role, self._watches = code, name, role, watches
        self._open = ExitStack()

    def start(self, app: AppControls) -> None:
        def choose(role: Role | None) -> None:
            app.attempt(partial(self._take_seat, app, role))

        if self._role or self._watches:
            choose(self._role)
        else:
            app.show(WelcomeScreen(choose, None))

    def close(self) -> None:
        self._open.close()

    def _take_seat(self, app: AppControls, role: Role | None) -> None:
        code = self._code
        connection = self._open.enter_context(joining.take_seat(code, self._name, role))
        desk = app.seat(connection)
        if connection.instructor:
            desk.runs_a_class = True
            self._open.callback(desk.session.close)
            if role is None:
                desk.panels.sheet = desk.panels.pages["room"]
