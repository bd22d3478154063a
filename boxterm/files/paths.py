"""Where things are kept: under BOXTERM_HOME if that is set, or else where the platform likes."""

import os
import tempfile
from pathlib import Path

import platformdirs

APP = "boxterm"


def expanded(path: str | Path) -> Path:
    """Unlike pathlib's, this leaves the `~name` of no user as it is."""
    return Path(os.path.expanduser(path))  # noqa: PTH111


def exists(path: Path) -> bool:
    """pathlib's raises for a name that is too long, or in a folder that cannot be opened."""
    return os.path.exists(path)  # noqa: PTH110


def is_folder(path: Path) -> bool:
    return os.path.isdir(path)  # noqa: PTH112


def _home() -> Path | None:
    home = os.environ.get("BOXTERM_HOME")
    return expanded(home).absolute() if home else None


def config() -> Path:
    return _home() or platformdirs.user_config_path(APP, appauthor=False)


def data() -> Path:
    return _home() or platformdirs.user_data_path(APP, appauthor=False)


def recordings() -> Path:
    return data() / "recordings"


def sockets() -> Path:
    if home := _home():
        return home / "sockets"
    return Path(os.environ.get("XDG_RUNTIME_DIR") or tempfile.gettempdir())


def shipped_keymaps() -> Path:
    """Inside the package when it is installed, and beside it in a checkout."""
    package = Path(__file__).resolve().parent.parent
    return package / "keymaps" if (package / "keymaps").is_dir() else package.parent / "keymaps"


def seat_tokens() -> Path:
    return data() / "seats"


def serve_secret() -> Path:
    return data() / "serve-secret"


def own_keys() -> Path:
    return config() / "keymap.toml"
