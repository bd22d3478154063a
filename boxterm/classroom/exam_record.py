"""The dated record of an exam. It holds each question as it was asked, and needs no generator."""

import re
from collections import Counter
from datetime import UTC, datetime
from pathlib import Path

from msgspec import DecodeError, Struct, json

from boxterm.files import paths
from boxterm.files.new_files import CannotWrite, write_new
from boxterm.files.textfiles import FileError, read_lines
from engine.protocol.explanations import Citation

FORMAT = 1
SUFFIX = ".boxexam"


class Marked(Struct):
    title: str
    asked: str
    said: str
    right: bool
    answer: str
    rules: list[Citation]  # all on which it turns if it is right, or else where it went wrong
    our_own: list[Citation]  # the house rules and readings that keep it from counting
    lesson: str = ""  # to retake


class ExamRecord(Struct):
    trainee: str
    seed: int
    pass_mark: int
    questions: list[Marked]
    time: str = ""
    format: int = FORMAT

    def __post_init__(self) -> None:
        self.time = self.time or datetime.now(UTC).isoformat(timespec="seconds")

    @property
    def counted(self) -> list[Marked]:
        return [each for each in self.questions if not each.our_own]

    @property
    def score(self) -> int:
        return sum(each.right for each in self.counted)

    @property
    def mark(self) -> str:
        return f"{self.score} of {len(self.counted)}"

    @property
    def passed(self) -> bool:
        return self.score >= self.pass_mark

    @property
    def result(self) -> str:
        score = f"{self.mark} right, with a pass mark of {self.pass_mark}"
        return f"{'Passed' if self.passed else 'Not passed'}: {score}."

    @property
    def lessons(self) -> list[str]:
        return list(dict.fromkeys(each.lesson for each in self.questions if each.lesson))

    def by_paragraph(self) -> list[tuple[Citation, int, int]]:
        """Each rule, with how many answers got it right, and how many turned on it."""
        asked = Counter(rule for each in self.questions for rule in each.rules)
        right = Counter(rule for each in self.questions if each.right for rule in each.rules)
        return [
            (rule, right[rule], asked[rule]) for rule in sorted(asked, key=lambda r: r.paragraph)
        ]


def folder() -> Path:
    return paths.data() / "exams"


def write(record: ExamRecord) -> Path:
    """Raises CannotWrite."""
    try:
        folder().mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise CannotWrite(f"Cannot save to {folder()}: {error.strerror}.") from None
    stem = re.sub(r"[^\w-]+", "-", f"{record.time[:10]}-{record.trainee}")
    return write_new(folder(), stem, SUFFIX, json.format(json.encode(record).decode()) + "\n")


def read(path: Path) -> ExamRecord:
    try:
        record = json.decode("\n".join(read_lines(path)), type=ExamRecord)
    except DecodeError as error:
        raise FileError(path, f"This is not the record of an exam: {error}.", None) from None
    if record.format > FORMAT:
        raise FileError(path, "A newer boxterm wrote this record. Upgrade to read it.", None)
    return record
