"""Starts a program that a file's mode binds, even where the tests run as root."""

import os
import subprocess
import sys
from contextlib import contextmanager

import pytest

# Linux's root ignores modes by CAP_DAC_OVERRIDE, which PR_CAPBSET_DROP keeps from what it starts.
_WITHOUT_OVERRIDE = (
    "import ctypes, os, sys; ctypes.CDLL(None).prctl(24, 1, 0, 0, 0); "
    "os.execvp(sys.argv[1], sys.argv[1:])"
)


@contextmanager
def read_only(path):
    """Gives the words to put before a command, for which the path then cannot be written."""
    is_root = sys.platform == "linux" and os.geteuid() == 0
    prefix = [sys.executable, "-S", "-c", _WITHOUT_OVERRIDE] if is_root else []
    mode = path.stat().st_mode
    path.chmod(mode & ~0o222)
    try:
        if subprocess.run([*prefix, "test", "-w", path]).returncode == 0:
            pytest.skip("This user can write to a file whatever its mode.")
        yield prefix
    finally:
        path.chmod(mode)
