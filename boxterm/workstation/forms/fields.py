"""The fields of a form."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from boxterm.language import values
from boxterm.language.errors import LanguageError
from boxterm.language.tokens import Token
from boxterm.workstation import widgets
from boxterm.workstation.drawing.spans import Line
from engine.protocol.prices import dollars


class Field:
    """A field in which the user types. As it is entered its text is selected, to be typed over."""

    def __init__(self, name: str, label: str, text: str) -> None:
        self.name, self.label = name, label
        self.clicked: Callable[[], None] = lambda: None
        self._editor = widgets.LineEditor(text, "field")
        self._editor.clicked = lambda: self.clicked()

    @property
    def text(self) -> str:
        return self._editor.value.strip()

    def clear(self) -> None:
        self._editor.set("")

    def enter(self) -> None:
        self._editor.select_all()

    def press(self, key: str) -> bool:
        if key not in ("up", "down"):
            return self._editor.press(key)
        with suppress(LanguageError):
            self._editor.set(self.nudged(1 if key == "up" else -1))
        return True

    def nudged(self, by: int) -> str:
        return self.text

    def refresh(self) -> None:
        """Keeps a suggestion up with the market."""

    def box(self, active: bool) -> Line:
        return self._editor.line(max(7, min(len(self._editor.value) + 2, 20)), active)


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

    def clear(self) -> None:
        super().clear()
        self._suggested = None

    def refresh(self) -> None:
        if self._suggested is not None and not self._holds(self._suggested):
            self._suggested = self._suggest()
            self._editor.set(dollars(self._suggested))
            self.enter()


class Choice:
    """Arrows and space go through the choices, and letters pick one that starts so."""

    def __init__(self, name: str, label: str, choices: Sequence[str]) -> None:
        self.name, self.label, self.text = name, label, choices[0]
        self.clicked: Callable[[], None] = lambda: None
        self.touched = False
        self._choices = list(choices)
        self._typed = ""
        self._dropdown = widgets.Dropdown(choices, self._pick)

    @property
    def fixed(self) -> bool:
        return len(self._choices) == 1

    def enter(self) -> None:
        self._typed = ""

    def press(self, key: str) -> bool:
        index = self._choices.index(self.text)
        following = self._choices[index + 1 :] + self._choices[: index + 1]
        typed, self._typed = self._typed, ""
        if key in ("space", "down", "right"):
            self.text = following[0]
        elif key in ("up", "left"):
            self.text = self._choices[index - 1]
        elif len(key) == 1:
            self._typed = typed + key.lower()
            if not (typed and any(each.startswith(self._typed) for each in following)):
                self._typed = key.lower()  # no word goes on like that, so it starts another
            elif self.text.startswith(self._typed):
                return True
            self.text = next((c for c in following if c.startswith(self._typed)), self.text)
        else:
            return False
        self.touched = True
        return True

    def refresh(self) -> None:
        """Its choices do not move with the market."""

    def box(self, active: bool) -> Line:
        return self._dropdown.line(self.text, active)

    def _pick(self, choice: str) -> None:
        self.text, self.touched = choice, True
        self.clicked()
