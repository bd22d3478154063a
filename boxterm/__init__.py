"""What people touch: the command line, the language, the workstation and the Python API."""

import os
from importlib.util import find_spec

# The exchange's package is called `engine`, and a file of that name beside a script comes first.
_engine = find_spec("engine")
if _engine and _engine.origin:
    _folders = _engine.submodule_search_locations or ()
    if not any("protocol" in os.listdir(each) for each in _folders):  # noqa: PTH208
        raise ImportError(
            f"{_engine.origin} is in the way of boxterm's own 'engine' package. Rename it, or run "
            "your program with 'python -P'."
        )
