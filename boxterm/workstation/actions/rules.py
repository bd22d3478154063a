"""The rulebook and the flags."""

from collections.abc import Iterator

from boxterm.rulebook.examples import reasons
from boxterm.rulebook.glossary import Term, terms_in
from boxterm.workstation.command_bar import CommandBar
from boxterm.workstation.drawing.spans import Line, text_of
from boxterm.workstation.panels.flags import FlagsPage
from boxterm.workstation.reference.rulebook import RulebookPage, open_rulebook
from boxterm.workstation.registry import Topic, action
from boxterm.workstation.state.desk import Desk
from engine.protocol.explanations import Citation


@action("rules", Topic.GENERAL, "Look up the rules and terms on screen")
def rules(desk: Desk) -> None:
    if isinstance(desk.panels.sheet, RulebookPage):
        desk.panels.sheet.close()
    else:
        open_rulebook(desk, cited=_on_screen(desk))


@action("show-flags", Topic.MOVING, "Go to your surveillance flags", "flags")
def show_flags(desk: Desk) -> None:
    desk.panels.show("flags")


def _on_screen(desk: Desk) -> Iterator[Citation | Term]:
    """What the user opened comes first, then the message, then the explanation."""
    panels = desk.panels
    for page in (panels.sheet, panels.form):
        if page and page.width:
            yield from _cited(page.draw(page.width, page.rows + 2))
    if isinstance(panels.focused, FlagsPage) and (flag := panels.focused.current()):
        yield flag.reason.rule
    yield from _cited([desk.typing.error if isinstance(desk.typing, CommandBar) else desk.notice])
    if panels.guide:
        paragraphs = panels.guide.card().paragraphs
        yield from _cited(paragraphs)
        yield from terms_in(" ".join(map(text_of, paragraphs)))
    yield from (each.rule for each in reasons(desk.explanation))


def _cited(lines: list[Line]) -> list[Citation]:
    return [span.click for line in lines for span in line if isinstance(span.click, Citation)]
