"""The messages in docs/protocol.md."""

import re
from collections.abc import Iterator
from typing import Any, get_args

from msgspec import NODEFAULT, inspect, json

from engine.protocol import wire
from engine.protocol.commands import Command
from engine.protocol.events import Event
from engine.protocol.posts import Content
from engine.view.snapshot import EngineMessage
from scripts.doc_pages.markdown import table

Named = inspect.StructType | inspect.EnumType

PLAIN: dict[type, str] = {
    inspect.IntType: "int",
    inspect.FloatType: "number",
    inspect.StrType: "string",
    inspect.BytesType: "base64",
    inspect.BoolType: "bool",
    inspect.DateType: "YYYY-MM-DD",
}


def sections() -> Iterator[str]:
    named: dict[str, Named] = {}  # the types that fields mention, in the order that they are met

    def spell(kind: inspect.Type) -> str:
        if isinstance(kind, inspect.Metadata):
            return spell(kind.type)
        if isinstance(kind, inspect.UnionType):
            members = [each for each in kind.types if not isinstance(each, inspect.NoneType)]
            if len(members) > 8:
                first = getattr(members[0], "cls", None)
                if first in get_args(Content):
                    return "Content"
                return "Event" if first in get_args(Event) else "Body"
            return " or ".join(map(spell, members)) + "?" * kind.includes_none
        if isinstance(kind, Named):
            if isinstance(kind, inspect.StructType) and kind.cls in listed:
                return f'"{kind.tag}"'
            named.setdefault(kind.cls.__name__, kind)
            return kind.cls.__name__
        if isinstance(kind, inspect.DictType):
            return f"{{{spell(kind.value_type)}}}"
        if isinstance(kind, inspect.TupleType):
            return f"[{', '.join(map(spell, kind.item_types))}]"
        if isinstance(kind, inspect.CollectionType):
            return f"[{spell(kind.item_type)}]"
        return PLAIN[type(kind)]

    def field(each: inspect.Field, with_default: bool) -> str:
        text = f"{each.encode_name}: {spell(each.type)}"
        if with_default and each.default is not NODEFAULT:
            text += f" = {json.encode(each.default).decode()}"
        return f"`{text}`"

    def row(name: str, kind: Named, with_defaults: bool = True) -> list[str]:
        if isinstance(kind, inspect.EnumType):
            return [f"`{name}`", ", ".join(f"`{json.encode(e).decode()}`" for e in kind.cls), ""]
        fields = ", ".join(field(each, with_defaults) for each in kind.fields)
        note = re.sub(r"\s+", " ", kind.cls.__doc__ or "").strip()
        if kind.array_like:
            note += " Sent as an array, in this order."
        if kind.tag and kind.tag != name:
            note += f" Its `type` is `{kind.tag}`."
        return [f"`{name}`", fields, note.strip()]

    unions: dict[str, Any] = {
        "From a client": wire.ClientMessage,
        "From the engine": EngineMessage,
        "Body: commands": Command,
        "Body: controls and questions": wire.Control | wire.Question,
        "Event": Event | wire.Packed,
        "Content": Content,
    }
    listed = {cls for union in unions.values() for cls in get_args(union)}
    for title, union in unions.items():
        kinds: Any = inspect.multi_type_info(get_args(union))
        sent = union not in (Event | wire.Packed, EngineMessage)  # the engine leaves no field out
        yield table(["`type`", "Fields", "Notes"], [row(k.tag, k, sent) for k in kinds], title)
    rows: dict[str, list[str]] = {}
    while waiting := [name for name in named if name not in rows]:
        rows |= {name: row(name, named[name]) for name in waiting}
    yield table(["Name", "Fields or values", "Notes"], sorted(rows.values()), "Other types")
