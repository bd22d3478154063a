"""The command bar, the help and the way out."""

from boxterm.config import preferences
from boxterm.workstation.command_bar import CommandBar
from boxterm.workstation.reference.help import HelpPage
from boxterm.workstation.registry import Topic, action
from boxterm.workstation.sheets.palette import Palette
from boxterm.workstation.state.desk import Desk


@action("command", Topic.GENERAL, "Type a command")
def command(desk: Desk) -> None:
    desk.typing, desk.panels.form = CommandBar(desk), None


@action("help", Topic.GENERAL, "Open or close the help")
def help_(desk: Desk) -> None:
    desk.panels.sheet = None if isinstance(desk.panels.sheet, HelpPage) else HelpPage(desk)


@action("palette", Topic.GENERAL, "Find an action by name")
def palette(desk: Desk) -> None:
    desk.typing = desk.panels.sheet = Palette(desk)
    desk.panels.form = None


@action("theme", Topic.GENERAL, "Change to the next colour theme")
def theme(desk: Desk) -> None:
    name = desk.window.next_theme()
    desk.say(f'The theme is {name}. To keep it, put theme = "{name}" in {preferences.path()}')


@action("suspend", Topic.GENERAL, "Go back to the shell, until you type fg")
def suspend(desk: Desk) -> None:
    desk.window.suspend_process()


@action("quit", Topic.GENERAL, "Quit")
def quit_(desk: Desk) -> None:
    desk.window.leave()
