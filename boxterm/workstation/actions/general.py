"""The command bar, the help and the way out."""

from boxterm.workstation.actions.registry import Topic, action
from boxterm.workstation.command_bar import CommandBar
from boxterm.workstation.desk import Desk
from boxterm.workstation.pages.help import HelpPage


@action("command", Topic.GENERAL, "Type a command")
def command(desk: Desk) -> None:
    desk.typing = CommandBar(desk)


@action("help", Topic.GENERAL, "Show this help, or close it")
def help_(desk: Desk) -> None:
    desk.panels.sheet = None if isinstance(desk.panels.sheet, HelpPage) else HelpPage(desk)


@action("quit", Topic.GENERAL, "Quit")
def quit_(desk: Desk) -> None:
    desk.window.leave()
