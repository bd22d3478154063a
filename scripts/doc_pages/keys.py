"""The keys in docs/configuration.md."""

from collections.abc import Iterator

from boxterm.config import keymap
from boxterm.workstation.actions import ACTIONS
from boxterm.workstation.registry import Topic
from scripts.doc_pages.markdown import table

KEYMAPS = ("default", "vim", "numpad")


def sections() -> Iterator[str]:
    maps = [keymap.load(name, ACTIONS, personal=False) for name in KEYMAPS]
    heading = ["Action", "What it does", *(f"`{name}`" for name in KEYMAPS)]
    for topic in Topic:
        rows = []
        for action in (each for each in ACTIONS.values() if each.topic is topic):
            default, *others = (" ".join(f"`{key}`" for key in m.keys(action.name)) for m in maps)
            changed = ("" if keys == default else keys for keys in others)
            rows.append([f"`{action.name}`", action.summary, default, *changed])
        yield table(heading, rows, topic.value)
