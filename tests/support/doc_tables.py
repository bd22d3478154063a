"""The ends of docs/language.md and docs/protocol.md, made from the code.

`python -m tests.support.doc_tables` writes them again.
"""

import re
from pathlib import Path
from typing import get_args

from msgspec import NODEFAULT, inspect, json

from boxterm.language.grammar.expectations import FORMS
from boxterm.language.reference import verbs_of
from boxterm.language.verbs import Group
from engine.protocol import wire
from engine.protocol.commands import Command
from engine.protocol.events import Event
from engine.view.snapshot import EngineMessage

DOCS = Path(__file__).parents[2] / "docs"
MARK = "<!-- generated -->\n"
PLAIN = {
    inspect.IntType: "int",
    inspect.FloatType: "number",
    inspect.StrType: "string",
    inspect.BoolType: "bool",
    inspect.DateType: "YYYY-MM-DD",
}


def _table(title, heading, rows):
    lines = [heading, ["---"] * len(heading), *rows]
    cells = (" | ".join(cell.replace("|", "\\|") for cell in line) for line in lines)
    return f"\n### {title}\n\n" + "".join(f"| {line} |\n" for line in cells)


def verb_tables():
    for group in Group:
        rows = [[f"`{verb.usage}`", verb.summary] for verb in verbs_of(group)]
        if group is Group.EXPECTING:
            rows = [
                [f"`{f'expect {what} {usage}'.rstrip()}`", HOLDS[what]]
                for what, (usage, _) in FORMS.items()
            ]
        yield _table(group.value, ["Line", "Meaning"], rows)


HOLDS = {
    "fill": "All that the order has traded, totalled by price, in any order.",
    "routed": "How much of it traded on away exchanges.",
    "status": "`resting`, `exposed`, `in-auction`, `held`, `filled`, `cancelled`, `returned` or "
    "`rejected`.",
    "accepted": "The exchange took the last command.",
    "rejected": "It did not.",
    "flag": "Surveillance has raised that flag against that participant.",
    "no": "It has raised none at all.",
    "bbo": "The top of BOX's displayed book.",
    "implied": "The best Implied Orders of a strategy.",
    "nbbo": "The national best prices.",
    "cbbo": "A strategy's net prices from its legs on BOX.",
    "cnbbo": "The same, from its legs' NBBOs.",
    "extended": "The Extended cNBBO.",
}


def message_tables():
    named = {}  # the types that fields mention, in the order that they are met

    def spell(kind):
        if isinstance(kind, inspect.Metadata):
            return spell(kind.type)
        if isinstance(kind, inspect.UnionType):
            members = [each for each in kind.types if not isinstance(each, inspect.NoneType)]
            if len(members) > 8:
                return "Event" if members[0].cls in get_args(Event) else "Body"
            return " or ".join(map(spell, members)) + "?" * kind.includes_none
        if isinstance(kind, inspect.StructType | inspect.EnumType):
            if kind.cls in listed:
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

    def field(each, with_default):
        text = f"{each.encode_name}: {spell(each.type)}"
        if with_default and each.default is not NODEFAULT:
            text += f" = {json.encode(each.default).decode()}"
        return f"`{text}`"

    def row(name, kind, with_defaults=True):
        if isinstance(kind, inspect.EnumType):
            return [f"`{name}`", ", ".join(f"`{json.encode(e).decode()}`" for e in kind.cls), ""]
        fields = ", ".join(field(each, with_defaults) for each in kind.fields)
        note = re.sub(r"\s+", " ", kind.cls.__doc__ or "").strip()
        if kind.array_like:
            note += " Sent as an array, in this order."
        if kind.tag and kind.tag != name:
            note += f" Its `type` is `{kind.tag}`."
        return [f"`{name}`", fields, note.strip()]

    sections = {
        "From a client": wire.ClientMessage,
        "From the engine": EngineMessage,
        "Body: commands": Command,
        "Body: controls and questions": wire.Control | wire.Question,
        "Event": Event,
    }
    listed = {cls for union in sections.values() for cls in get_args(union)}
    for title, union in sections.items():
        kinds = inspect.multi_type_info(get_args(union))
        sent = union not in (Event, EngineMessage)  # the engine leaves no field out
        yield _table(title, ["`type`", "Fields", ""], [row(k.tag, k, sent) for k in kinds])
    rows = {}
    while waiting := [name for name in named if name not in rows]:
        rows |= {name: row(name, named[name]) for name in waiting}
    yield _table("Other types", ["Name", "Fields or values", ""], sorted(rows.values()))


TABLES = {"language.md": verb_tables, "protocol.md": message_tables}


def current_page(name):
    return (DOCS / name).read_text("utf-8").partition(MARK)[0] + MARK + "".join(TABLES[name]())


if __name__ == "__main__":
    for page in TABLES:
        (DOCS / page).write_text(current_page(page), "utf-8")
