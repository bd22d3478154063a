"""The fields in docs/api.md, as Python has them."""

import re
from collections.abc import Iterator
from typing import get_args

from msgspec import Struct, structs

from engine.protocol.events import Event
from engine.view.blotter import Blotter, OrderRecord, Position, Tally, TicketRecord
from engine.view.board import Board, LiveAuction
from scripts.doc_pages.markdown import table


def _fields(kind: type[Struct]) -> list[list[str]]:
    def spell(hint: object) -> str:
        return hint.__name__ if isinstance(hint, type) else re.sub(r"(\w+\.)+(?=\w)", "", str(hint))

    return [[f"`{each.name}`", f"`{spell(each.type)}`"] for each in structs.fields(kind)]


def _row(kind: type[Struct]) -> list[str]:
    return [f"`{kind.__name__}`", ", ".join(name for name, _ in _fields(kind))]


def sections() -> Iterator[str]:
    yield table(["Class in `events`", "Fields"], map(_row, get_args(Event)), "Events")
    yield table(["Field", "Type"], _fields(Board), "The board")
    yield table(["Field", "Type"], _fields(Blotter), "The blotter")
    records: tuple[type[Struct], ...] = (LiveAuction, OrderRecord, Position, TicketRecord, Tally)
    yield table(
        ["Class", "Fields"],
        [_row(each) for each in records],
        "Records in the board and the blotter",
    )
