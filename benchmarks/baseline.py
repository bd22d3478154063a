"""An earlier commit, taken from git, which is measured beside the working tree."""

import os
import subprocess
import sys
from collections.abc import Iterator
from compileall import compile_dir
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.programs import ROOT

COMMIT = "c8c8dd4"


@contextmanager
def tree() -> Iterator[Path]:
    """Its files. Both versions have their bytecode compiled, as an installer would leave them."""
    archive = subprocess.run(["git", "archive", COMMIT], cwd=ROOT, capture_output=True)
    if archive.returncode:
        raise SystemExit(f"This benchmark needs a git clone whose history has commit {COMMIT}.")
    with TemporaryDirectory() as folder:
        subprocess.run(["tar", "x", "-C", folder], input=archive.stdout, check=True)
        for root in (ROOT, Path(folder)):
            for package in ("boxterm", "engine"):
                compile_dir(root / package, quiet=1)
        yield Path(folder)


def python(root: Path, *arguments: str, check: bool = True) -> str:
    """What Python prints with that version of boxterm on its path."""
    env = os.environ | {"PYTHONPATH": str(root)}
    argv = [sys.executable, *arguments]
    return subprocess.run(
        argv, cwd=root, env=env, check=check, stdout=subprocess.PIPE, text=True
    ).stdout


def show_its_own(name: str, *arguments: str) -> None:
    """Runs that commit's copy of a benchmark, whose verdicts are on the targets of its day."""
    print(f"At {COMMIT}:", flush=True)
    with tree() as root:
        print(python(root, "-m", f"benchmarks.{name}", *arguments, check=False), end="")
