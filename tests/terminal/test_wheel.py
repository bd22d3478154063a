"""The wheel holds all that play needs."""

import subprocess
import sys
from importlib.metadata import Distribution
from pathlib import Path
from zipfile import ZipFile

import click

from tests.support.paused_scenarios import BROADCAST, win_the_auction
from tests.support.terminal import Terminal

ROOT = Path(__file__).resolve().parents[2]


def test_the_wheel_plays_from_another_folder(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    venv, elsewhere = tmp_path / "venv", tmp_path / "elsewhere"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", venv], check=True)
    (packages,) = venv.glob("lib/*/site-packages")
    with ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(packages)
    # This lends the dependencies. Their folder's own .pth files, which lead to the checkout, are
    # not followed.
    (packages / "dependencies.pth").write_text(str(Path(click.__file__).parents[1]))
    (script,) = Distribution.at(next(packages.glob("*.dist-info"))).entry_points
    assert script.name == "boxterm"

    elsewhere.mkdir()
    (elsewhere / "scene.box").write_text(BROADCAST)
    start = f"import {script.module} as m; assert {str(venv)!r} in m.__file__; m.{script.attr}()"
    argv = [venv / "bin/python", "-P", "-c", start, "--scenario", "scene.box"]
    with Terminal(argv, env={"PYTHONPATH": ""}, cwd=elsewhere) as terminal:
        win_the_auction(terminal)
        terminal.press("ctrl+q")
        assert terminal.wait_exit() == 0
