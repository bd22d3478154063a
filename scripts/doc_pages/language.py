"""The verbs in docs/language.md."""

from collections.abc import Iterator

from boxterm.language.grammar.expectations import FORMS
from boxterm.language.reference import verbs_of
from boxterm.language.verbs import Group
from engine.protocol.terms import Status, Violation
from scripts.doc_pages.markdown import choices, table

INTRODUCTIONS = {
    Group.TRADING: "An order lasts for the `day` unless you say otherwise. `gtc` is good till "
    "cancelled, `fak` is\nFill-and-Kill, `session` ends with your connection, and `iso` is an "
    "Intermarket Sweep Order.\nIn a PIP, `auto-match` promises to equal each better "
    "price that others offer, as far as LIMIT.\n"
    "[The rules](rules.md) describe each order type and auction.",
    Group.SCENE: "These lines are for scenario files and the instructor. When you play alone, you "
    "are the instructor.\nA trainee in a class can use only `strategy`.",
    Group.CLOCK: "The exchange has its own clock, which only the instructor can change.",
    Group.SEAT: "A seat is your own connection to the exchange. These lines look things up, write "
    "files, or set how\nyou respond.",
    Group.VARYING: "[The picture](picture.md#varying-an-auction) has an example of `vary`, and "
    "[Testing](testing.md#undo-and-redo)\nsays more about `undo`.",
    Group.CLASS: "These lines are the instructor's, apart from `predict`. "
    "[The classroom](classroom.md) describes them.",
    Group.EXPECTING: "An `expect` line checks what has happened so far. If it does not hold, "
    "boxterm prints what happened\ninstead.",
    Group.LESSON: "[Writing a lesson](training.md#writing-a-lesson) shows these lines in use.",
}
CHECKS = {
    "varied": "The check holds in the latest variation, rather than in the real market.",
    "fill": "The order has traded exactly these totals at these prices. The prices can be listed "
    "in any order.",
    "routed": "This many of the order's contracts traded on other exchanges.",
    "status": f"The order is {choices(Status)}.",
    "shares": "The participant holds this position in the stock.",
    "accepted": "The exchange accepted the last command.",
    "rejected": "The exchange rejected the last command.",
    "flag": "The participant was flagged for breaking [a rule of conduct](rules.md#conduct). "
    f"KIND is {choices(Violation)}.",
    "no": "Nobody has been flagged.",
    "bbo": "These are the best bid and offer that BOX shows.",
    "implied": "These are the strategy's best Implied Orders.",
    "nbbo": "These are the best bid and offer across all exchanges.",
    "cbbo": "These are the strategy's net prices, made from its legs' best prices on BOX.",
    "cnbbo": "These are the strategy's net prices, made from its legs' NBBOs.",
    "extended": "These are the strategy's Extended cNBBO, beyond which it cannot trade.",
}


def sections() -> Iterator[str]:
    for group in Group:
        yield f"\n### {group.value}\n\n{INTRODUCTIONS[group]}\n"
        if group is Group.EXPECTING:
            rows = [
                [f"`{f'expect {what} {usage}'.rstrip()}`", CHECKS[what]]
                for what, (usage, _) in FORMS.items()
            ]
            yield table(["Line", "What it checks"], rows)
        else:
            rows = [[f"`{verb.usage}`", verb.summary] for verb in verbs_of(group)]
            yield table(["Line", "What it does"], rows)
