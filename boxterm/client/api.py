"""The Python API, under the other name that programs import it by."""

from boxterm.api import *  # noqa: F403
