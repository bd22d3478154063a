"""Reads the fills in a log of FIX messages."""

import re
from collections.abc import Iterator
from pathlib import Path

from boxterm.comparing.fills import Reported, scaled
from boxterm.files.textfiles import FileError
from engine.protocol.terms import BUY, SELL, Part

_BEGINS = re.compile(r"8=FIXT?\.\d\.\d\s*(\x01|\||\^A)")
_SIDES = {"1": BUY, "2": SELL, "5": SELL, "6": SELL}
_PARTS = {"2": Part.LEG, "3": Part.NET}
_TRADES = ("1", "2", "F", "G")  # ExecType: 4.2's two, 4.4's one, and a correction


def is_one(lines: list[str]) -> bool:
    return any(map(_BEGINS.search, lines))


def read(path: Path, lines: list[str]) -> list[Reported]:
    fills: dict[tuple[str, ...], Reported] = {}
    seen: dict[tuple[str, ...], dict[str, str]] = {}
    for number, tags in _messages(lines):
        if tags.get("35") != "8" or tags.get("20") == "3":  # 3 restates an order's status
            continue
        session = tags.get("49", ""), tags.get("56", "")
        key: tuple[str, ...] = (*session, tags.get("17") or f"#{len(seen)}")
        if earlier := seen.get(key):
            if earlier == tags or any(
                t.get(f) == "Y" for t in (earlier, tags) for f in ("43", "97")
            ):
                continue
            key = (*key, str(len(seen)))  # some systems give both sides of a trade one ExecID
        seen[key] = tags
        is_bust = tags.get("150") == "H" or tags.get("20") == "1"
        if is_bust or tags.get("150") == "G" or tags.get("20") == "2":
            fills.pop((*session, tags.get("19", "")), None)
        if not is_bust and tags.get("150", "F") in _TRADES:
            try:
                fills[key] = _fill(number, tags)
            except ValueError as error:
                raise FileError(path, str(error), number) from None
    return [each for each in fills.values() if each.quantity]


def _messages(lines: list[str]) -> Iterator[tuple[int, dict[str, str]]]:
    for number, line in enumerate(lines, 1):
        pieces = _BEGINS.split(line)[1:]  # a raw capture has many messages on a line
        for separator, body in zip(pieces[::2], pieces[1::2], strict=True):
            fields = (each.strip().partition("=") for each in reversed(body.split(separator)))
            yield number, {tag: value for tag, _, value in fields if tag.isdigit()}


def _fill(number: int, tags: dict[str, str]) -> Reported:
    quantity = scaled(tags.get("32", "" if "150" in tags else "0"), "LastQty (32)", 0)
    price = scaled(tags.get("31", ""), "LastPx (31)", 2) if quantity else 0
    names = tuple(tags[tag] for tag in ("11", "41", "37") if tags.get(tag))
    if not names:
        raise ValueError("This execution report has neither a ClOrdID (11) nor an OrderID (37).")
    part = _PARTS.get(tags.get("442", ""), Part.WHOLE)
    return Reported(number, names, _SIDES.get(tags.get("54", "")), quantity, price, part)
