"""The command bar, with its history and completion."""

from os.path import commonprefix

from boxterm.files import history
from boxterm.language.completion import Completion, complete, verb_of
from boxterm.language.errors import LanguageError
from boxterm.session.answers import Unavailable
from boxterm.workstation.commands import run_line
from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import Line, Span, joined
from boxterm.workstation.state.desk import Desk
from boxterm.workstation.widgets.line_editor import LineEditor


class CommandBar:
    def __init__(self, desk: Desk, text: str = "") -> None:
        self.desk = desk
        self.editor = LineEditor(text)
        self.error: Line = []
        self._completions: list[Completion] = []
        self._place = len(desk.history)
        self._draft = text
        self._edited()

    def press(self, key: str) -> bool:
        if key == "enter":
            self._submit()
        elif key in ("escape", "ctrl+c") or (key == "backspace" and not self.editor.text):
            self.desk.typing = None
        elif key in ("up", "down"):
            self._recall(-1 if key == "up" else 1)
        elif key == "tab":
            self._complete()
        elif self.editor.press(key):
            self._edited()
        else:
            return False
        return True

    def paste(self, text: str) -> None:
        self.editor.insert(text)
        self._edited()

    def prompt(self, width: int) -> Line:
        ghost = ""
        if self._completions and not self.editor.text.endswith(" ") and self.editor.text:
            first = self._completions[0]
            ghost = first.text[len(self.editor.text) - first.start :]
        return [Span(" : ", "accent bold"), *self.editor.line(width - 3, ghost=ghost)]

    def hint(self, width: int) -> Line:
        """What could come next, and the form of the command."""
        verb = verb_of(self.editor.text)
        choices = [[Span(each.text, "accent")] for each in self._completions]
        usage = [[Span(verb.usage, "dim")]] if verb else []
        return joined(usage + choices, width=width)

    def _edited(self) -> None:
        self.error = []
        self._completions = complete(self.editor.text, self.desk.session.scope)

    def _complete(self) -> None:
        if not self._completions:
            return
        text, first = self.editor.text, self._completions[0]
        lines = [text[: each.start] + each.text for each in self._completions]
        shared = commonprefix(lines)  # noqa: RUF071 (of text, not of paths)
        ambiguous = len(lines) > 1 and len(shared) > len(text)
        self.editor.set(shared if ambiguous else f"{text[: first.start]}{first.text} ")
        self._edited()

    def _recall(self, by: int) -> None:
        lines = self.desk.history
        if self._place == len(lines):
            self._draft = self.editor.text
        self._place = max(0, min(self._place + by, len(lines)))
        self.editor.set([*lines, self._draft][self._place])
        self._edited()

    def _submit(self) -> None:
        desk, line = self.desk, self.editor.text
        try:
            run_line(desk, line)
        except LanguageError as error:
            self.editor.cursor = min(error.column - 1, len(line))
            self.error = [
                Span(f"✗ column {error.column}: ", "error bold"),
                *formatting.linked(f"{error.cause} ", "error"),
                Span(error.hint),
            ]
        except Unavailable as error:
            self.error = [Span("✗ ", "error bold"), Span(str(error), "error")]
        else:
            history.remember(desk.history, line)
            if desk.typing is self:
                desk.typing = None
