"""A comparison in words, with the paragraph that decides the first difference."""

from collections.abc import Iterator

from boxterm.comparing.differences import Difference, Totals
from boxterm.comparing.reference import Reference
from boxterm.plaintext.narration import explanation_lines
from engine.protocol.explanations import Explanation, Reason
from engine.protocol.prices import dollars
from engine.protocol.terms import BUY, SELL

LINES_NAMED = 8
_VERBS = {BUY: "bought ", SELL: "sold ", None: ""}


def lines(reference: Reference, differences: list[Difference]) -> Iterator[str]:
    if not differences:
        count = len(reference.fills)
        yield f"The fills agree. {count:,} {'order' if count == 1 else 'orders'} traded."
        return
    first, count = differences[0], len(differences)
    owner = reference.owners.get(first.order)
    name = f"{reference.spoken(first.order)}, from {owner}" if owner else first.order
    yield (
        f"The fills of {count:,} orders differ. The first is {name}."
        if count > 1
        else f"The fills of one order differ. It is {name}."
    )
    places = ", ".join(map(str, first.lines[:LINES_NAMED]))
    places += " and more" * (len(first.lines) > LINES_NAMED)
    where = f" ({'lines' if first.lines[1:] else 'line'} {places})" if places else ""
    yield f"  boxterm: {_fills_text(reference, first.ours)}"
    yield f"  yours:   {_fills_text(reference, first.theirs)}{where}"
    if owner:
        yield from _why(reference, first, {each.order for each in differences})
    else:
        yield "This exchange accepted no such order."


def _why(reference: Reference, difference: Difference, differing: set[str]) -> Iterator[str]:
    ours, theirs = difference.ours, difference.theirs
    prices = {price for _, _, price in (ours - theirs) + (theirs - ours)}
    candidates = [
        (*_deciding(each, difference.order, prices, differing), each)
        for each in reference.explanations
        if difference.order in each.orders
    ]
    if not candidates:
        yield "It took part in no auction or exposure. The book trades by price, and then by time."
        return
    _, place, reason, explanation = min(candidates, key=lambda each: each[0])
    yield f"Decided by {place} of {explanation.id}: {reason}"
    yield ""
    yield from explanation_lines(explanation, reference.board)


def _deciding(
    explanation: Explanation, order: str, prices: set[int], differing: set[str]
) -> tuple[int, str, Reason]:
    """How remote it is from the difference, where it is in the explanation, and what it says."""
    allocation = explanation.allocation
    # The agency order is in every step, so the step that counts is one whose other party differs.
    ranked = [
        ((award.order not in differing) + (award.price not in prices), number)
        for number, step in enumerate(allocation.steps, 1)
        for award in step.awards
        if order in (award.order, explanation.order)
    ]
    if ranked:
        remoteness, number = min(ranked)
        step = allocation.steps[number - 1]
        return remoteness, f"step {number}", Reason(step.rule, step.text)
    for each in allocation.left_out:
        if each.interest.order == order:
            return 3, "what was left out", each.reason
    return 4, "the outcome", allocation.outcome


def _fills_text(reference: Reference, totals: Totals) -> str:
    board, parts = reference.board, []
    for (id, side, price), quantity in sorted(totals.items(), key=lambda e: (e[0][0], e[0][2])):
        name = board.name(id) if id in board.instruments else id
        parts.append(f"{_VERBS[side]}{quantity} {name}".rstrip() + f" @ {dollars(price)}")
    return ", ".join(parts) or "no fills"
