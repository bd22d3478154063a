"""A received message, with its repeating groups, checked against the dictionary."""

import re
from enum import IntEnum

from boxterm.fix import dictionary
from boxterm.fix.codec import Pairs, read_timestamp
from boxterm.fix.dictionary import GROUPS, HEADER, NAMES

_DECIMAL = r"-?([0-9]{1,15}(\.[0-9]{0,20})?|\.[0-9]{1,20})"
_FORMATS = {
    "INT": r"-?[0-9]{1,15}",
    "QTY": _DECIMAL,
    "PRICE": _DECIMAL,
    "CHAR": r".",
    "BOOLEAN": r"[YN]",
}


class Cause(IntEnum):
    """SessionRejectReason (373)."""

    INVALID_TAG_NUMBER = 0
    REQUIRED_TAG_MISSING = 1
    TAG_NOT_DEFINED_FOR_THIS_MESSAGE = 2
    TAG_WITHOUT_A_VALUE = 4
    VALUE_OUT_OF_RANGE = 5
    INCORRECT_DATA_FORMAT = 6
    COMPID_PROBLEM = 9
    SENDING_TIME_INACCURATE = 10
    INVALID_MESSAGE_TYPE = 11
    TAG_APPEARS_MORE_THAN_ONCE = 13
    TAG_OUT_OF_ORDER = 14
    WRONG_COUNT_OF_A_REPEATING_GROUP = 16


class Fault(Exception):
    """Answered with a session-level Reject."""

    def __init__(self, cause: Cause, tag: int | None = None) -> None:
        named = "" if tag is None else f": {NAMES.get(tag, 'tag')} ({tag})"
        super().__init__(f"{cause.name.replace('_', ' ').capitalize()}{named}.")
        self.cause, self.tag = cause, tag


class Fields(dict[int, str]):
    """A message, or one entry of a group. A tag that is absent reads as empty."""

    def __init__(self) -> None:
        super().__init__()
        self.groups: dict[int, list[Fields]] = {}

    def __missing__(self, tag: int) -> str:
        return ""

    def entries(self, tag: int) -> list["Fields"]:
        return self.groups.get(tag, [])


class Message(Fields):
    def __init__(self, pairs: Pairs) -> None:
        super().__init__()
        self.pairs = pairs
        self.fault: Fault | None = None
        try:
            self._check_each_field()
            self._gather()
        except Fault as fault:
            self.fault = fault
            self.update(reversed(pairs))

    @property
    def kind(self) -> str:
        return self[35]

    @property
    def number(self) -> int | None:
        return int(self[34]) if re.fullmatch("[0-9]{1,15}", self[34]) else None

    def _check_each_field(self) -> None:
        kind, in_body = self.pairs[2][1], False
        if not dictionary.is_standard(kind):
            raise Fault(Cause.INVALID_MESSAGE_TYPE)
        strict = dictionary.ADMINISTRATIVE.get(kind)
        for tag, value in self.pairs[:-1]:
            # A standard field that we have no use for is passed over, as routers send many.
            if tag not in NAMES and not 0 < tag <= dictionary.LAST_STANDARD_TAG:
                raise Fault(Cause.INVALID_TAG_NUMBER, tag)
            if not value:
                raise Fault(Cause.TAG_WITHOUT_A_VALUE, tag)
            if tag in HEADER and in_body:
                raise Fault(Cause.TAG_OUT_OF_ORDER, tag)
            in_body |= tag in NAMES and tag not in HEADER
            if strict and tag in NAMES and tag not in HEADER + strict.required + strict.optional:
                raise Fault(Cause.TAG_NOT_DEFINED_FOR_THIS_MESSAGE, tag)
            type = dictionary.TYPES.get(tag, "")
            is_a_bad_time = type == "UTCTIMESTAMP" and read_timestamp(value) is None
            if is_a_bad_time or (type in _FORMATS and not re.fullmatch(_FORMATS[type], value)):
                raise Fault(Cause.INCORRECT_DATA_FORMAT, tag)
            if value not in dictionary.ALLOWED.get(tag, value):
                raise Fault(Cause.VALUE_OUT_OF_RANGE, tag)

    def _gather(self) -> None:
        known = [pair for pair in reversed(self.pairs) if pair[0] in NAMES]
        layout = dictionary.MESSAGES.get(self.pairs[2][1])
        if layout is None:  # it is refused whole, as a message that we do not take
            self.update(known)
        while known and layout:
            _take_field(self, known)
        for tag in dictionary.REQUIRED_IN_HEADER + (layout.required if layout else ()):
            if tag not in self:
                raise Fault(Cause.REQUIRED_TAG_MISSING, tag)
        if self[43] == "Y" and 122 not in self and self.kind != dictionary.SEQUENCE_RESET:
            raise Fault(Cause.REQUIRED_TAG_MISSING, 122)


def _take_field(into: Fields, rest: Pairs) -> None:
    """From the end of `rest`, which is in reverse. A group's count brings its entries with it."""
    tag, value = rest.pop()
    if tag in into:
        raise Fault(Cause.TAG_APPEARS_MORE_THAN_ONCE, tag)
    into[tag] = value
    if members := GROUPS.get(tag):
        entries = into.groups[tag] = []
        while rest and (following := rest[-1][0]) in members:
            if following == members[0]:
                entries.append(Fields())
            elif not entries or following in entries[-1]:
                break
            _take_field(entries[-1], rest)
        if len(entries) != int(value):
            raise Fault(Cause.WRONG_COUNT_OF_A_REPEATING_GROUP, tag)
