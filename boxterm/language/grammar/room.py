"""What an instructor says to the whole room."""

from boxterm.language import directives
from boxterm.language.cursor import Cursor
from boxterm.language.errors import LanguageError
from boxterm.language.verbs import Group, verb
from engine.protocol.commands import Note


@verb(Group.SCENE, "show LABEL", "Puts that auction's explanation on every screen.")
def show(line: Cursor) -> Note:
    return Note("", line.auction())


@verb(Group.SEAT, "run FILE", "Plays a scenario file on this exchange, in real time.")
def run(line: Cursor) -> directives.RunScenario:
    column, path = line.column, line.rest_of_line().strip("'\"")
    if not path:
        raise LanguageError(column, "The line ends where a file should be.")
    return directives.RunScenario(path)


@verb(Group.SEAT, "results [FILE]", "Writes the room's scoreboard to a new CSV file.")
def results(line: Cursor) -> directives.Results:
    return directives.Results(line.rest_of_line().strip("'\"") or None)
