"""The picture of an auction as plain lines."""

from collections.abc import Iterator

from boxterm.picture.model import BestPrice, Comparison, Picture, Row
from engine.protocol.prices import dollars


def picture_lines(picture: Picture, comparison: Comparison | None = None) -> Iterator[str]:
    """The second, the ladder and the order. With a comparison, `picture` is its `after`."""
    if arrivals := picture.arrivals():
        came = ", ".join(f"{row.owner} at {row.arrived} ms" for row in arrivals)
        yield f"  Arrivals: {came}. It ended at {picture.elapsed} ms."
    if not picture.rows:
        return
    width = max(len(f"{row.owner}, {row.about}") for row in picture.rows)
    gets = "Before  After" if comparison else "Gets" * bool(picture.outcome)
    yield f"  Price  {picture.others:<{width}}   Size  {gets}".rstrip()
    for rung in picture.ladder():
        if isinstance(rung, BestPrice):
            yield f"  {dollars(rung.price):>5}  the best {rung.side.noun}"
            continue
        got = (
            f"{comparison.got_before(rung):>6}  {rung.gets:>5}" if comparison else f"{rung.gets:>4}"
        )
        who, size = f"{rung.owner}, {rung.about}", rung.quantity or "-"
        yield (
            f"  {dollars(rung.price):>5}  {who:<{width}}  {size:>5}  {got if gets else ''}  "
            f"{_why(rung)}"
        ).rstrip()
    if comparison:
        yield f"  Before: {_pieces(comparison.before)}"
    if gets:
        yield f"  {'After' if comparison else 'The order'}: {_pieces(picture)}"


def comparison_lines(comparison: Comparison) -> Iterator[str]:
    after = comparison.after
    yield f"{comparison.before.title}, varied: {'; '.join(comparison.changes) or 'no change'}"
    yield f"  {after.terms}"
    yield from picture_lines(after, comparison)
    for number, step in enumerate(after.steps, 1):
        mark = " This step made the difference." * (number == comparison.turning_step)
        yield f"  {number}. {step.text} [{step.rule}]{mark}"
    if after.outcome:
        yield f"  {after.outcome if not after.steps else after.outcome.text}"


def _why(row: Row) -> str:
    if row.remark:
        return f"{row.remark} [{row.rule}]" if row.rule else row.remark
    paid = row.prices_paid()
    return ", ".join(filter(None, (row.reasons, paid and f"at {paid}")))


def _pieces(picture: Picture) -> str:
    pieces = [
        f"{row.owner} {each.quantity} @ {dollars(each.price)}" for row, each in picture.pieces()
    ]
    return ", ".join(pieces) or "nothing trades"
