"""Reads text files as any editor saves them."""

import codecs
import re
import warnings
from pathlib import Path
from typing import BinaryIO

from boxterm.errors import ExplainedError, ExplainedWarning

MAX_FILE_BYTES = 256 * 1024 * 1024

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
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
            data = read_whole(file)
    except OSError as error:
        raise FileError(path, f"Cannot read the file: {error.strerror}.") from None
    if len(data) > MAX_FILE_BYTES:
        raise FileError(path, f"A file is at most {MAX_FILE_BYTES >> 20} MB.")
    return decode_lines(path, data)


def read_whole(file: BinaryIO) -> bytes:
    """Up to just past the limit. One large read would take that much memory at once."""
    data = bytearray()
    while len(data) <= MAX_FILE_BYTES and (piece := file.read(1024 * 1024)):
        data += piece
    return bytes(data)


def decode_lines(path: Path | str, data: bytes) -> list[str]:
    try:
        return re.split("\r\n|[\r\n\x85\u2028\u2029]", _decode(path, data))
    except UnicodeError as error:
        line = len((data[: getattr(error, "start", 0)] + b".").splitlines())
        raise FileError(path, "This is not text in UTF-8, UTF-16 or Windows-1252.", line) from None


def _decode(path: Path | str, data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    # With no mark, UTF-16 gives itself away by the zero byte in every Latin letter.
    if data.count(0) * 4 > len(data):
        return data.decode("utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be")
    try:
        return data.removeprefix(codecs.BOM_UTF8).decode("utf-8")
    except UnicodeDecodeError:
        return _decode_stray_bytes(path, data.removeprefix(codecs.BOM_UTF8))


def _decode_stray_bytes(path: Path | str, data: bytes) -> str:
    """What is not UTF-8 is taken for Windows-1252, with a warning if it does not look like that."""
    text = data.decode("utf-8", "surrogateescape")
    strays = list(re.finditer("[\udc80-\udcff]+", text))
    is_mixed = not re.sub("[\udc80-\udcff]", "", text).isascii()
    # A Western language has an accent here and there, and other scripts have whole words of them.
    doubtful = [each for each in strays if is_mixed or len(each[0]) > 2]
    if doubtful and b"\0" not in data:  # which is no text at all, and gets an error
        line = len(re.split("\r\n|[\r\n]", text[: doubtful[0].start()]))
        advice = "It is read as Windows-1252, and may be garbled. Save the file as UTF-8."
        message = f"{path}:{line}: This line is not in UTF-8. {advice}"
        warnings.warn(message, ExplainedWarning, stacklevel=1)

    def western(stray: re.Match[str]) -> str:
        return stray[0].encode(errors="surrogateescape").decode("cp1252", "replace")

    return re.sub("[\udc80-\udcff]+", western, text) if doubtful else data.decode("cp1252")
