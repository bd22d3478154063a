"""What `boxterm run` found: in words, as JSON, and as JUnit XML."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import click
from msgspec import Struct, field, to_builtins

from boxterm.cli.errors import BadInput
from boxterm.files.textfiles import FileError
from boxterm.scenarios.scenario import FAILED, PASSED, UNREADABLE, Played
from engine.protocol.events import Event, Explained, Flagged, OrderChanged
from engine.rulebook import RULES, Rule, book, day, order_types

# Coverage does not ask for these: two are about seats and recordings, one is a parse error, and
# the last is a definition that no step cites.
NEVER_CITED = {
    each.id for each in (book.SEAT, day.RESUMED, order_types.RETIRED, order_types.MARKET)
}
WORDS = {PASSED: "passed", FAILED: "failed", UNREADABLE: "unreadable"}

_NOT_IN_XML = "[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]"


class Failure(Struct, frozen=True):
    line: int
    text: str
    got: str
    message: str


class Result(Struct):
    """Of one file."""

    path: str
    held: int = 0
    failures: list[Failure] = field(default_factory=list)
    error: FileError | None = None
    output: list[str] = field(default_factory=list)  # what JSON keeps off the screen
    rules: set[str] = field(default_factory=set)
    seconds: float = 0.0

    @property
    def code(self) -> int:
        return UNREADABLE if self.error else FAILED if self.failures else PASSED


def rules_cited(played: Played, events: list[Event]) -> Iterator[str]:
    """A rule is reached when a step, a rejection, a cancellation or a flag cites it."""
    if played.reply and played.reply.rejection:
        yield played.reply.rejection.rule.id
    for event in events:
        if isinstance(event, OrderChanged | Flagged) and event.reason:
            yield event.reason.rule.id
        elif isinstance(event, Explained):
            allocation = event.explanation.allocation
            yield allocation.outcome.rule.id
            yield from (step.rule.id for step in allocation.steps)
            yield from (each.reason.rule.id for each in allocation.left_out)


def verdict(result: Result) -> str:
    word = click.style("FAIL", fg="red") if result.failures else click.style("ok  ", fg="green")
    total = result.held + len(result.failures)
    return f"{word} {result.path}: {result.held} of {total} expectations held"


def closing_lines(results: list[Result], coverage: bool) -> Iterator[str]:
    if coverage:
        reached, missed = _coverage(results)
        width = max(len(rule.citation.paragraph) for rule in RULES.values())
        for heading, rules in (("Reached", reached), ("Not reached", missed)):
            yield click.style(
                f"\n{heading}: {len(rules)} of {len(reached) + len(missed)} rules", bold=True
            )
            yield from (f"  {rule.citation.paragraph:<{width}}  {rule.title}" for rule in rules)
    if len(results) > 1:
        counts = Counter(each.code for each in results)
        totals = ", ".join(f"{counts[code]} {WORDS[code]}" for code in sorted(counts))
        yield f"\n{len(results)} files: {totals}"


def shortfall(results: list[Result], least: float | None) -> str:
    reached, missed = _coverage(results)
    share = 100 * len(reached) / (len(reached) + len(missed))
    if least is None or share >= least:
        return ""
    return f"The files reach {share:.1f}% of the rules, and at least {least:g}% is required."


def json_text(results: list[Result], coverage: bool, code: int) -> str:
    report: dict[str, object] = {
        "exit_code": code,
        "files": [_file(each) for each in results],
    }
    if coverage:
        reached, missed = (
            [to_builtins(rule.citation) | {"title": rule.title} for rule in rules]
            for rules in _coverage(results)
        )
        report["coverage"] = {"reached": reached, "not_reached": missed}
    return json.dumps(report, indent=2)


def check_junit_path(path: Path) -> None:
    """`--junit *.box` would otherwise write over the first scenario."""
    try:
        if path.is_file():
            with path.open("rb") as file:
                if file.read(1) not in (b"", b"<"):
                    raise BadInput(f"Cannot write the report to {path}: it exists, and is not XML.")
    except OSError as error:
        raise BadInput(f"Cannot write the report to {path}: {error.strerror}.") from None


def write_junit(path: Path, results: list[Result]) -> None:
    from xml.etree.ElementTree import Element, SubElement, indent, tostring

    codes, root = Counter(each.code for each in results), Element("testsuites")
    totals = {"tests": len(results), "failures": codes[FAILED], "errors": codes[UNREADABLE]}
    suite = SubElement(root, "testsuite", {k: str(v) for k, v in totals.items()}, name="boxterm")
    suite.set("time", f"{sum(each.seconds for each in results):.3f}")
    for each in results:
        case = SubElement(suite, "testcase", classname="boxterm", name=each.path, file=each.path)
        case.set("time", f"{each.seconds:.3f}")
        messages = [failure.message for failure in each.failures]
        if each.error:
            messages.insert(0, str(each.error))
        if messages:
            kind = "error" if each.error else "failure"
            SubElement(case, kind, message=messages[0]).text = "\n".join(messages)
    indent(root)
    text = re.sub(_NOT_IN_XML, "\ufffd", tostring(root, encoding="unicode"))
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(f'<?xml version="1.0" encoding="utf-8"?>\n{text}\n', encoding="utf-8")
    except OSError as error:
        raise BadInput(f"Cannot write the report to {path}: {error.strerror}.") from None


def _file(result: Result) -> dict[str, object]:
    error = result.error
    return {
        "path": result.path,
        "result": WORDS[result.code],
        "held": result.held,
        "failures": to_builtins(result.failures),
        "error": error and {"line": error.line, "column": error.column, "cause": error.cause},
        "output": [click.unstyle(line) for line in result.output],
        "seconds": round(result.seconds, 3),
    }


def _coverage(results: list[Result]) -> tuple[list[Rule], list[Rule]]:
    cited = {id for each in results for id in each.rules}
    return (
        [rule for id, rule in RULES.items() if id in cited],
        [rule for id, rule in RULES.items() if id not in cited and id not in NEVER_CITED],
    )
