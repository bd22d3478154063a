"""With nowhere to record to, nothing starts, and nothing is changed."""

import shutil
from pathlib import Path

import pytest

from tests.support.read_only import read_only
from tests.support.terminal import BOXTERM, Terminal

RECORDING = Path(__file__).parents[1] / "fixtures" / "format-1.boxrec"


def refusal(prefix, *arguments):
    with Terminal([*prefix, *BOXTERM, *arguments]) as terminal:
        assert terminal.wait_exit() == 2
        [line] = terminal.output.decode().splitlines()
        return line


@pytest.mark.parametrize("arguments", ["play --role mm", "shell --role mm", "serve"])
def test_a_data_folder(home, arguments):
    with read_only(home) as prefix:
        said = refusal(prefix, *arguments.split())
    assert said.startswith(f"Cannot record to {home}") and "Permission denied" in said
    assert not list(home.iterdir())


@pytest.mark.parametrize("whole_folder", [False, True])
def test_a_recording_to_resume(tmp_path, whole_folder):
    path = Path(shutil.copyfile(RECORDING, tmp_path / "day.boxrec"))
    with read_only(tmp_path if whole_folder else path) as prefix:
        said = refusal(prefix, "resume", path)
    assert said.startswith("Cannot ") and str(path) in said
    assert list(tmp_path.iterdir()) == [path] and path.read_bytes() == RECORDING.read_bytes()
