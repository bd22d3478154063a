"""A desk on a real engine process, whose clock moves only when the test steps it."""

from datetime import date

from boxterm.client.connection import Connection
from boxterm.config import keymap
from boxterm.session.current_auction import CurrentAuction
from boxterm.workstation import actions, updates
from boxterm.workstation.drawing.spans import text_of
from boxterm.workstation.screen import PAGES
from boxterm.workstation.state.desk import Desk
from engine.protocol.instruments import Right, Series
from engine.protocol.wire import SetClock, StepClock

CALL, HIGH = (Series("XYZ", date(2027, 1, 15), strike, Right.CALL) for strike in (50_00, 55_00))


def row(text, word):
    return next(line for line in text.splitlines() if word in line).strip("│ ").split()


def plain(lines):
    return "\n".join(map(text_of, lines))


class Trader:
    """Presses keys as a user does, and reads what the pages draw."""

    def __init__(self, engine, name, role):
        self.connection = Connection(engine.endpoint, engine.instructor_key, name, role)
        self.desk = desk = Desk(self.connection, keymap.load("default", actions.ACTIONS), self)
        self.wall_clock = 0.0
        desk.responder.current = CurrentAuction(lambda: self.wall_clock)
        desk.panels.pages = {page.id: page(desk) for page in PAGES}
        self.settle()

    def settle(self, control=None):
        """The stream is in order, so after a reply nothing earlier is still on its way."""
        replies = []
        self.desk.session.submit(control or SetClock(paused=True), then=replies.append)
        while not replies:
            assert self.connection.connected
            updates.catch_up(self.desk)

    def step(self, milliseconds):
        self.settle(StepClock(milliseconds))

    def press(self, *keys):
        self.settle()
        for key in keys:
            actions.press(self.desk, "space" if key == " " else key)
        self.settle()

    def run(self, *lines):
        for line in lines:
            self.press(":", *line, "enter")
            assert self.desk.typing is None, plain([self.desk.typing.error])
            assert "✗" not in self.message, self.message

    @property
    def message(self):
        return plain([self.desk.notice])

    def read(self, part, width=80, height=5):
        """`part` is a page's id, or a module that draws."""
        self.settle()
        if isinstance(part, str):
            return plain(self.desk.panels.pages[part].draw(width, 30))
        return plain(part.draw(self.desk, width, height))

    def read_sheet(self, width=120):
        return plain(self.desk.panels.sheet.draw(width, 90))


def build_vertical(seat):
    seat.press("B", "down", "S", "enter")
