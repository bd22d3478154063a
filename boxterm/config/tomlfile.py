"""A TOML file whose faults are reported with their line."""

import re
import tomllib
from pathlib import Path
from typing import Any

from boxterm.files.textfiles import FileError, read_lines


class TomlFile:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._lines = read_lines(path)
        try:
            self.data: dict[str, Any] = tomllib.loads("\n".join(self._lines))
        except (tomllib.TOMLDecodeError, RecursionError) as error:
            raise self._syntax_fault(str(error)) from None

    def fault(self, key: str, cause: str) -> FileError:
        """Points at the line that gives this key."""
        pattern = re.compile(rf"""\s*\[?(["']?){re.escape(key)}\1\s*[=\].]""")
        lines = (number for number, line in enumerate(self._lines, 1) if pattern.match(line))
        return FileError(self.path, cause.rstrip(), next(lines, 1))

    def _syntax_fault(self, message: str) -> FileError:
        where = re.search(r" \(at (?:line (\d+), column (\d+)|end of document)\)", message)
        line = int(where[1]) if where and where[1] else len(self._lines)
        column = int(where[2]) if where and where[2] else 1
        cause = message[: where.start()] if where else message
        text = self._lines[line - 1]
        if cause.startswith("Cannot overwrite"):
            return FileError(self.path, f"{text.partition(' =')[0].strip()} is given twice.", line)
        if re.search("[“”‘’]", text):
            cause += ": use straight quotes"
        elif bare := re.fullmatch(r"\s*(\S+)\s*=\s*([A-Za-z][\w-]*)\s*", text):
            word = bare[2].lower()
            cause += (
                f": write {word} in lower case"
                if word in ("true", "false")
                else f': text goes in quotes, as in {bare[1]} = "{bare[2]}"'
            )
        elif cause.startswith(("Invalid", "Expected '='")):
            cause += ': text goes in quotes, as in "ctrl+l" = "pause"'
        return FileError(self.path, f"{cause}.", line, column)
