"""The fields of a form."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from boxterm.language import values
from boxterm.language.errors import LanguageError
from boxterm.language.tokens import Token
from boxterm.workstation.drawing.spans import Line, Span, fit
from boxterm.workstation.widgets.line_editor import LineEditor
from engine.protocol.prices import dollars


class Field:
    def __init__(self, name: str, label: str, text: str) -> None:
        self.name, self.label = name, label
        self.editor = LineEditor(text)
        self.touched = False  # until then, typing replaces the suggestion

    @property
    def text(self) -> str:
        return self.editor.text.strip()

    def press(self, key: str) -> bool:
        if key in ("up", "down"):
            with suppress(LanguageError):
                self.editor.set(self.nudged(1 if key == "up" else -1))
        else:
            if len(key) == 1 and not self.touched:
                self.editor.set("")
            if not self.editor.press(key):
                return False
        self.touched = True
        return True

    def nudged(self, by: int) -> str:
        return self.text

    def refresh(self) -> None:
        """Keeps a suggestion up with the market."""

    def box(self, active: bool) -> Line:
        width = max(7, len(self.editor.text) + 2)
        if not active:
            return fit([Span(f" {self.text}", "bold on-band")], width, "on-band")
        typed = self.editor.line(width, "bold on-selection")
        return fit([Span(" ", "on-selection"), *typed], width, "on-selection")


class Quantity(Field):
    def __init__(self, name: str, label: str, quantity: int, step: int = 1) -> None:
        super().__init__(name, label, str(quantity))
        self._step = step

    def nudged(self, by: int) -> str:
        return str(max(0, values.quantity(Token(self.text, 1)) + by * self._step))


class Price(Field):
    def __init__(self, name: str, label: str, price: int | None) -> None:
        super().__init__(name, label, "" if price is None else dollars(price))

    def nudged(self, by: int) -> str:
        return dollars(values.price(Token(self.text, 1)) + by)


class SuggestedPrice(Price):
    """Until the user changes it, a price that the market has left behind is suggested afresh."""

    def __init__(
        self, name: str, label: str, suggest: Callable[[], int], holds: Callable[[int], bool]
    ) -> None:
        self._suggest, self._holds = suggest, holds
        self._suggested: int | None = suggest()
        super().__init__(name, label, self._suggested)

    def press(self, key: str) -> bool:
        if used := super().press(key):
            self._suggested = None
        return used

    def refresh(self) -> None:
        if self._suggested is not None and not self._holds(self._suggested):
            self._suggested = self._suggest()
            self.editor.set(dollars(self._suggested))


class Choice(Field):
    """Arrows and space go through the choices, and letters pick one that starts so."""

    def __init__(self, name: str, label: str, choices: Sequence[str]) -> None:
        super().__init__(name, label, choices[0])
        self._choices = list(choices)
        self._typed = ""

    @property
    def fixed(self) -> bool:
        return len(self._choices) == 1

    def press(self, key: str) -> bool:
        index = self._choices.index(self.text)
        following = self._choices[index + 1 :] + self._choices[: index + 1]
        typed, self._typed = self._typed if self.touched else "", ""
        if key in ("space", "down", "right"):
            self.editor.set(following[0])
        elif key in ("up", "left"):
            self.editor.set(self._choices[index - 1])
        elif len(key) == 1:
            self._typed = typed + key.lower()
            if not (typed and any(each.startswith(self._typed) for each in following)):
                self._typed = key.lower()  # no word goes on like that, so it starts another
            elif self.text.startswith(self._typed):
                return True
            self.editor.set(next((c for c in following if c.startswith(self._typed)), self.text))
        else:
            return False
        self.touched = True
        return True

    def box(self, active: bool) -> Line:
        style = f"bold on-{'selection' if active else 'band'}"
        style += f" {self.text}" if self.text in ("buy", "sell") else ""
        text = self.text.center(max(map(len, self._choices)))
        return [Span(f"‹{text}›" if active else f" {text} ", style)]
