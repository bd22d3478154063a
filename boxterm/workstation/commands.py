"""Gives a line to the session, and opens the page that a look-up asks for."""

from collections.abc import Callable

from boxterm.language import directives
from boxterm.language.parser import is_way_out
from boxterm.plaintext import narration
from boxterm.session import lines
from boxterm.session.answers import Unavailable
from boxterm.workstation.reference.help import HelpPage
from boxterm.workstation.reference.picture import open_explanation
from boxterm.workstation.reference.rulebook import open_rulebook
from boxterm.workstation.sheets.log import LogPage
from boxterm.workstation.state.desk import Desk
from engine.protocol.wire import Reply


def run_line(desk: Desk, line: str, then: Callable[[Reply], None] | None = None) -> None:
    """Raises LanguageError or Unavailable, with nothing sent."""
    if is_way_out(line):
        desk.window.leave()
        return
    match lines.run_line(desk.session, line, then):
        case directives.Why(subject):
            found = narration.find_explanation(desk.view, subject)
            if found is None:
                raise Unavailable(f"There is nothing to explain about {subject or 'that'} yet.")
            open_explanation(desk, found)
        case directives.Help(verb):
            desk.panels.sheet = HelpPage(desk, verb)
        case directives.Rules(query):
            open_rulebook(desk, query)
        case directives.ShowBook(instrument) | directives.ShowChain(instrument) as report:
            desk.session.select(instrument)
            desk.panels.show("book" if isinstance(report, directives.ShowBook) else "chain")
        case directives.ShowOrders():
            desk.panels.show("orders")
        case directives.ShowPositions():
            desk.panels.show("positions")
        case directives.ShowAuctions():
            desk.panels.show("auctions")
        case directives.ShowLog(words):
            desk.typing = desk.panels.sheet = LogPage(desk, words)
