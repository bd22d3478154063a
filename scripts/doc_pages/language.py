"""The verbs in docs/language.md."""

from collections.abc import Iterator

from boxterm.language.grammar.expectations import FORMS
from boxterm.language.reference import verbs_of
from boxterm.language.verbs import Group
from scripts.doc_pages.markdown import table

HOLDS = {
    "varied": "The same as without the word, of the latest variation.",
    "fill": "All that the order has traded, totalled by price, in any order.",
    "routed": "How much of it traded on away exchanges.",
    "status": "`resting`, `exposed`, `in-auction`, `held`, `filled`, `cancelled`, `returned` or "
    "`rejected`.",
    "shares": "The participant's position in the stock.",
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


def sections() -> Iterator[str]:
    for group in Group:
        rows = [[f"`{verb.usage}`", verb.summary] for verb in verbs_of(group)]
        if group is Group.EXPECTING:
            rows = [
                [f"`{f'expect {what} {usage}'.rstrip()}`", HOLDS[what]]
                for what, (usage, _) in FORMS.items()
            ]
        yield table(["Line", "Meaning"], rows, group.value)
