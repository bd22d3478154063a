"""Textual's widgets, as pages embed them. Each is imported when it is first needed."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from boxterm.workstation.widgets.choices import Choices
    from boxterm.workstation.widgets.dropdown import Dropdown
    from boxterm.workstation.widgets.line_editor import LineEditor
    from boxterm.workstation.widgets.reader import Reader

__all__ = ["Choices", "Dropdown", "LineEditor", "Reader"]
_MODULES = dict(zip(__all__, ("choices", "dropdown", "line_editor", "reader"), strict=True))


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(name)
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
