import os
from contextlib import ExitStack
from pathlib import Path

import pytest

from boxterm.client.process import EngineProcess

ROOT = Path(__file__).resolve().parent.parent


@pytest.fixture(autouse=True)
def home(tmp_path_factory, monkeypatch):
    """No test touches the user's data, and every process that one starts runs this checkout."""
    folder = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("BOXTERM_HOME", str(folder))
    monkeypatch.setenv("PYTHONPATH", str(ROOT), prepend=os.pathsep)
    return folder


@pytest.fixture
def engine(home):
    """A real engine process, with an empty market and no crowd."""
    with EngineProcess() as process:
        yield process


@pytest.fixture
def play(home, tmp_path):
    """Starts `boxterm ARGUMENTS` in a real pty. `scenario` is the text of a scenario file."""
    from tests.support.terminal import BOXTERM, Terminal

    with ExitStack() as terminals:

        def start(*arguments, scenario=None, **options):
            if scenario is not None:
                path = tmp_path / f"scene{len(list(tmp_path.glob('scene*.box')))}.box"
                path.write_text(scenario, encoding="utf-8")
                arguments = (*arguments, "--scenario", path)
            options.setdefault("cwd", tmp_path)
            return terminals.enter_context(Terminal([*BOXTERM, *arguments], **options))

        yield start
