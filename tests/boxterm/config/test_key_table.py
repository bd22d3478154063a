"""The table in docs/configuration.md."""

from pathlib import Path

from boxterm.config import keymap
from boxterm.workstation.actions import ACTIONS
from boxterm.workstation.registry import Topic

PAGE = Path(__file__).parents[3] / "docs" / "configuration.md"
HEADING = "| Action | What it does | `default` | `vim` | `numpad` |\n"


def current_page():
    maps = [keymap.load(name, ACTIONS, personal=False) for name in ("default", "vim", "numpad")]
    rows = [HEADING, "| --- " * 5 + "|\n"]
    for action in sorted(ACTIONS.values(), key=lambda each: list(Topic).index(each.topic)):
        default, *others = (" ".join(f"`{key}`" for key in m.keys(action.name)) for m in maps)
        cells = [default, *("" if keys == default else keys for keys in others)]
        rows.append(f"| `{action.name}` | {action.summary} | {' | '.join(cells)} |\n")
    return PAGE.read_text("utf-8").partition(HEADING)[0] + "".join(rows)


def test_the_key_table_is_current():
    assert PAGE.read_text("utf-8") == current_page(), __doc__


if __name__ == "__main__":
    PAGE.write_text(current_page(), "utf-8")
