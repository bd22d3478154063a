"""The command bar, with its history and completion."""

from os.path import commonprefix

from boxterm.files import history
from boxterm.language.completion import Completion, complete, verb_of
from boxterm.language.errors import LanguageError
from boxterm.session.answers import Unavailable
from boxterm.workstation import widgets
from boxterm.workstation.commands import run_line
from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import Line, Span, joined
from boxterm.workstation.state.desk import Desk
from engine.protocol.limits import MAX_LINE
from engine.protocol.names import printable


class CommandBar:
    def __init__(self, desk: Desk, text: str = "") -> None:
        self.desk = desk
        self.editor = widgets.LineEditor(text)
        self.error: Line = []
        self._completions: list[Completion] = []
        self._place = len(desk.history)
        self._draft = text
        self._edited()

    def press(self, key: str) -> bool:
        if key == "enter":
            self.submit()
        elif key in ("escape", "ctrl+c") or (key == "backspace" and not self.editor.value):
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
        """Several lines are carried out in turn."""
        first, *rest = text.strip("\r\n").splitlines() or [""]
        self.editor.paste(first)
        self._edited()
        if rest:
            self.desk.pasted.extend([self.editor.value, *rest])
            self.desk.typing = None

    def prompt(self, width: int) -> Line:
        return [Span(" : ", "accent bold"), *self.editor.line(width - 3)]

    def hint(self, width: int) -> Line:
        """What could come next, and the form of the command."""
        verb = verb_of(self.editor.value)
        choices = [[Span(each.text, "accent")] for each in self._completions]
        usage = [[Span(verb.usage, "dim")]] if verb else []
        return joined(usage + choices, width=width)

    def _edited(self) -> None:
        self.error = []
        self._completions = complete(self.editor.value, self.desk.session.scope)
        text = self.editor.value
        first = self._completions[0] if self._completions and text[-1:].strip() else None
        self.editor.suggest(text + first.text[len(text) - first.start :] if first else "")

    def _complete(self) -> None:
        if not self._completions:
            return
        text, first = self.editor.value, self._completions[0]
        lines = [text[: each.start] + each.text for each in self._completions]
        shared = commonprefix(lines)  # noqa: RUF071 (of text, not of paths)
        ambiguous = len(lines) > 1 and len(shared) > len(text)
        self.editor.set(shared if ambiguous else f"{text[: first.start]}{first.text} ")
        self._edited()

    def _recall(self, by: int) -> None:
        lines = self.desk.history
        if self._place == len(lines):
            self._draft = self.editor.value
        self._place = max(0, min(self._place + by, len(lines)))
        self.editor.set([*lines, self._draft][self._place])
        self._edited()

    def submit(self) -> None:
        desk, line = self.desk, self.editor.value
        try:
            run_line(desk, line)
        except LanguageError as error:
            self.editor.cursor_position = min(error.column - 1, len(line))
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


def run_pasted_lines(desk: Desk) -> None:
    """Each waits for the one before. At an error the bar opens on that line, and the rest go."""
    while desk.pasted and not desk.session.busy:
        bar = CommandBar(desk, printable(desk.pasted.popleft(), " ")[:MAX_LINE])
        bar.submit()
        if bar.error:
            if left := sum(bool(line.strip()) for line in desk.pasted):
                lines = "line was" if left == 1 else "lines were"
                bar.error.append(Span(f" {left} more pasted {lines} not run."))
            desk.pasted.clear()
            desk.typing, desk.panels.form = bar, None
