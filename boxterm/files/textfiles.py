"""Reads text files as any editor saves them."""

import codecs
import re
from pathlib import Path

from boxterm.errors import ExplainedError

MAX_FILE_BYTES = 256 * 1024 * 1024

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class FileError(ExplainedError):
    """A fault in a user's file, and where it is."""

    def __init__(self, path: Path | str, cause: str, line: int | None = 1, column: int = 1) -> None:
        super().__init__(f"{path}:{line}:{column}: {cause}" if line else f"{path}: {cause}")
        self.path, self.cause, self.line, self.column = path, cause, line, column


def read_lines(path: Path) -> list[str]:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise FileError(path, f"Cannot read the file: {error.strerror}.") from None
    if len(data) > MAX_FILE_BYTES:
        raise FileError(path, f"A file is at most {MAX_FILE_BYTES >> 20} MB.")
    return decode_lines(path, data)


def decode_lines(path: Path | str, data: bytes) -> list[str]:
    try:
        text = _decode(data)
    except UnicodeError:
        raise FileError(path, "This is not text in UTF-8, UTF-16 or Windows-1252.") from None
    return re.split("\r\n|[\r\n\x85\u2028\u2029]", text)


def _decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    # With no mark, UTF-16 gives itself away by the zero byte in every Latin letter.
    if data.count(0) * 4 > len(data):
        return data.decode("utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.decode("cp1252")
