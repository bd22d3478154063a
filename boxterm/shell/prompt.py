"""The prompt. Events are printed above it, and what is half typed stays."""

import asyncio
import os
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from time import monotonic

from prompt_toolkit import PromptSession
from prompt_toolkit.buffer import Buffer
from prompt_toolkit.filters import Condition, is_done, is_searching
from prompt_toolkit.formatted_text import FormattedText, StyleAndTextTuples
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.keys import Keys
from prompt_toolkit.layout import ConditionalContainer, FormattedTextControl, HSplit, Layout, Window
from prompt_toolkit.renderer import CPR_Support
from prompt_toolkit.renderer import print_formatted_text as print_fragments
from prompt_toolkit.shortcuts import CompleteStyle

from boxterm.client.connection import Connection
from boxterm.client.process import EngineError, EngineProcess
from boxterm.language.errors import LanguageError
from boxterm.language.parser import is_way_out
from boxterm.plaintext.folding import folded
from boxterm.session.answers import Unavailable
from boxterm.shell import editing
from boxterm.shell.console import KEYS, SIZE_KEYS, Console
from boxterm.shell.toolbar import toolbar

FUNCTION_KEYS = ("f5", "f6", "f7", "f8")
REPAINT_PERIOD = 0.1  # seconds


class Prompt:
    """One application runs from start to end, so no key falls between two prompts.

    With `plain` nothing is drawn twice, for a screen reader: no toolbar, menu or colour. A terminal
    that cannot move its cursor always gets that.
    """

    def __init__(self, connection: Connection, engine: EngineProcess | None, plain: bool) -> None:
        self._plain = plain = plain or os.environ.get("TERM") in ("dumb", "unknown")
        self._unprinted: StyleAndTextTuples = []
        self._entered: deque[str] = deque()  # lines that wait for the one before
        self._wake = asyncio.Event()
        self.console = Console(connection, self.say, engine)
        self.session = self.console.session
        self._mark = f"{connection.name or 'observer'}> "
        self._editor: PromptSession[str] = PromptSession(
            self._mark,
            completer=editing.LineCompleter(self.session),
            complete_while_typing=False,
            complete_style=CompleteStyle.READLINE_LIKE if plain else CompleteStyle.COLUMN,
            reserve_space_for_menu=0,
            lexer=None if plain else editing.LineLexer(),
            history=editing.SharedHistory(),
            key_bindings=self._bindings(),
            style=None if plain else editing.STYLE,
            erase_when_done=True,
            enable_suspend=True,
        )
        self._app = self._editor.app
        if reader := getattr(self._app.input, "stdin_reader", None):
            # The library would pass a byte that is no character on, as one that cannot be printed.
            reader._stdin_decoder.errors = "replace"
        # The library's own toolbar, and its printing, wait for the terminal to say where the
        # cursor is. That costs a round trip for each line printed, and some terminals never say.
        self._app.renderer.cpr_support = CPR_Support.NOT_SUPPORTED
        if not plain:
            bar = Window(FormattedTextControl(self._toolbar), height=2)
            rows = [self._app.layout.container, ConditionalContainer(bar, ~is_done)]
            self._app.layout = Layout(HSplit(rows), self._editor.default_buffer)
        self._editor.default_buffer.accept_handler = self._accept
        self._editor.default_buffer.on_completions_changed += self._make_room_for_the_menu

    def say(self, line: str) -> None:
        if self._plain:
            self._print([("", line)])
            return
        for part in folded(line, self._app.output.get_size().columns):
            self._print(editing.told_fragments(part))

    def run(self) -> None:
        """Raises EngineError if the engine goes for good."""
        with suppress(EOFError):
            self._editor.prompt(pre_run=self._start_attending, set_exception_handler=False)
        self._flush()

    def _start_attending(self) -> None:
        self._app.create_background_task(self._attend())

    async def _attend(self) -> None:
        loop, socket = asyncio.get_running_loop(), self.session.connection.fileno()
        with suppress(NotImplementedError):  # Windows has only the timer
            loop.add_reader(socket, self._wake.set)
        painted_at = 0.0
        try:
            while not self._app.is_done:
                self._wake.clear()
                self._work()
                if self._unprinted and not self._app.is_done:
                    self._print_above()
                elif not self._plain and monotonic() - painted_at > REPAINT_PERIOD:
                    painted_at = monotonic()
                    self._app.invalidate()
                timer = loop.call_later(REPAINT_PERIOD / 4, self._wake.set)
                await self._wake.wait()
                timer.cancel()
        except Exception as error:
            if not self._app.is_done:
                self._app.exit(exception=error)
        finally:
            with suppress(NotImplementedError):
                loop.remove_reader(socket)

    def _work(self) -> None:
        self._attempt(self.session.catch_up)
        while self._entered and not self.session.busy:
            line = self._entered.popleft()
            if self._plain:
                self.say(self._mark + line)
            else:
                self._print([("class:prompt", self._mark), *editing.typed_fragments(line)])
            if is_way_out(line):
                self._app.exit(exception=EOFError)
                return
            self._attempt(partial(self.console.run, line))
            self._attempt(self.session.catch_up)

    def _attempt(self, action: Callable[[], object]) -> None:
        try:
            action()
        except (LanguageError, Unavailable) as error:
            if isinstance(error, LanguageError) and not self._plain:
                self._print([("class:error", "^".rjust(len(self._mark) + error.column))])
            self.say(f"Error: {error}")
            self._drop_the_rest()

    def _drop_the_rest(self) -> None:
        """Pasted lines build on one another."""
        if left := sum(bool(line.strip()) for line in self._entered):
            self.say(f"{left} more {'line was' if left == 1 else 'lines were'} not run.")
        self._entered.clear()

    def _print(self, fragments: StyleAndTextTuples) -> None:
        self._unprinted += [*fragments, ("", "\n")]

    def _print_above(self) -> None:
        # `patch_stdout` would delay each line, and echo the keys that are typed meanwhile.
        self._app.renderer.erase()
        self._flush()
        self._app.invalidate()

    def _flush(self) -> None:
        text, self._unprinted = FormattedText(self._unprinted), []
        print_fragments(self._app.output, text, editing.STYLE, color_depth=self._app.color_depth)

    def _toolbar(self) -> StyleAndTextTuples:
        width = self._app.output.get_size().columns
        return toolbar(self.session, self._editor.default_buffer.text, width)

    def _make_room_for_the_menu(self, buffer: Buffer) -> None:
        self._editor.reserve_space_for_menu = 8 if buffer.complete_state else 0

    def _accept(self, buffer: Buffer) -> bool:
        self._entered.extend(buffer.text.splitlines() or [""])
        self._wake.set()
        return False

    def _press(self, key: str, event: KeyPressEvent) -> None:
        with suppress(EngineError):  # the next look at the link tells of it
            self._attempt(partial(self.console.run, key))
        self._wake.set()

    def _interrupt(self, event: KeyPressEvent) -> None:
        if not (event.current_buffer.text or self.session.requests.waiting):
            self.say("To leave, type quit or press ctrl+d.")
        event.current_buffer.reset()
        self.session.requests.stop_waiting()
        self._drop_the_rest()

    def _bindings(self) -> KeyBindings:
        bindings = KeyBindings()
        empty = Condition(lambda: not self._editor.default_buffer.text) & ~is_searching
        for key, function_key in zip(KEYS, FUNCTION_KEYS, strict=True):
            bindings.add(key, filter=empty)(partial(self._press, key))
            bindings.add(function_key)(partial(self._press, key))
        for key in SIZE_KEYS:
            bindings.add(key, filter=empty)(partial(self._press, key))
        bindings.add("c-c", filter=~is_searching)(self._interrupt)
        bindings.add(Keys.Vt100MouseEvent)(lambda event: None)  # the library trips over odd ones
        bindings.add("c-q")(lambda event: event.app.exit(exception=EOFError))
        return bindings
