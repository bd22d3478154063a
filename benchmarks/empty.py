"""The least that Textual can do: one label, which counts the keys."""

from textual.app import App, ComposeResult
from textual.widgets import Static


class Empty(App[None]):
    presses = 0

    def compose(self) -> ComposeResult:
        yield Static("0 presses")

    def on_key(self) -> None:
        self.presses += 1
        self.query_one(Static).update(f"{self.presses} presses")


if __name__ == "__main__":
    Empty().run()
