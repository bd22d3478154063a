"""Phrases that several pages share."""

from collections.abc import Iterable
from datetime import date
from itertools import groupby
from operator import itemgetter

from msgspec.structs import replace

from boxterm.plaintext.narration import fill_text
from boxterm.workstation.drawing.spans import Line, Span, joined
from engine.protocol.events import Filled
from engine.protocol.explanations import Basis, Citation, Reason
from engine.protocol.instruments import Series, Strategy
from engine.protocol.prices import dollars
from engine.protocol.terms import Luld, Mechanism, Part, Phase, Side
from engine.rulebook import RULES, book
from engine.view import Board

Rank = tuple[bool, str, int, bool]

_BASIS_STYLES = {Basis.TEXT: "dim", Basis.READING: "alert", Basis.HOUSE: "customer"}

PHASES = {
    Phase.OPEN: Span("OPEN", "gain"),
    Phase.PRE_OPEN: Span("PRE-OPEN", "alert bold"),
    Phase.HALT: Span("HALTED", "loss bold"),
    Phase.CLOSE: Span("CLOSED", "loss bold"),
}
LULD = {Luld.LIMIT: "Limit State", Luld.STRADDLE: "Straddle State"}


def title(mechanism: Mechanism) -> str:
    """Its name when it is not running."""
    return "Price improvement" if mechanism is Mechanism.PIP else mechanism.noun


def net_words(side: Side, price: int) -> str:
    """Which way the money goes: to buy at a negative net price is to be paid."""
    paid = side.sign * price
    if not paid:
        return "pay nothing"
    return f"pay {dollars(paid)} debit" if paid > 0 else f"receive {dollars(-paid)} credit"


def is_soon(board: Board, expiry: date) -> bool:
    """So that its year goes without saying."""
    return 0 <= (expiry - board.today).days < 300


def name_within(board: Board, id: str, width: int) -> str:
    """An instrument's name, or a shorter way to say it where that is too long."""
    name, instrument = board.name(id), board.instruments.get(id)
    if len(name) > width and isinstance(instrument, Series) and is_soon(board, instrument.expiry):
        name = name.replace(f" {instrument.expiry.year} ", " ", name.count(" ") > 3)
    if len(name) > width and isinstance(instrument, Strategy) and str(instrument.legs[0]) in name:
        name, month = instrument.root, ""
        for leg in instrument.legs:
            if leg.series.expiry_text != month:
                month = leg.series.expiry_text
                name += f" {month}"
            ratio = f"{leg.ratio:+}×" if abs(leg.ratio) > 1 else f"{leg.ratio:+}"[0]
            name += f" {ratio}{leg.series.strike_text}{leg.series.right.letter}"
    return name if len(name) <= width or not instrument else name.partition(" ")[2]


def stock(board: Board, root: str) -> Line:
    moved = board.stocks.get(root)
    if moved is None:
        return []
    change = moved.price - board.first_stock_prices[root]
    return [
        Span(f"{root} ", "bold"),
        Span(f"{dollars(moved.price)} "),
        Span(f"{'+' if change >= 0 else ''}{dollars(change)}", "gain" if change >= 0 else "loss"),
    ]


def basis(kind: Basis) -> Span:
    return Span(kind.noun, f"italic {_BASIS_STYLES[kind]}")


def citation(rule: Citation) -> Line:
    return [Span(f"{rule.paragraph} ", "dim", rule), basis(rule.basis)._replace(click=rule)]


def linked(text: str, style: str = "") -> Line:
    """A message with a bracketed citation, with that made a link."""
    words, _, cited = text.rpartition(" [")
    cited, _, rest = cited.partition("]")
    rules = [rule.citation for rule in RULES.values() if str(rule.citation) == cited]
    if not (words and rules):
        return [Span(text, style)]
    return [Span(f"{words} ", style), *citation(rules[0]), Span(rest, style)]


def reason(why: Reason, style: str = "") -> Line:
    if why.rule == book.SEAT:  # no rule of the exchange's
        return [Span(why.text, style)]
    return [Span(f"{why.text} ", style), *citation(why.rule)]


def merged(fills: Iterable[Filled]) -> list[Filled]:
    """One line for all that an order traded at one price and moment, in however many steps.

    A Complex Order's net fill comes before its legs.
    """
    result = []
    for _, moment in groupby(fills, key=lambda fill: fill.time):
        by_terms: dict[tuple[Rank, object], Filled] = {}
        for rank, fill in _ranked(list(moment)):
            terms = fill.instrument, fill.side, fill.price, fill.account, fill.auction, fill.venue
            key = rank, terms
            earlier = by_terms[key].quantity if key in by_terms else 0
            by_terms[key] = replace(fill, quantity=earlier + fill.quantity)
        result += [by_terms[key] for key in sorted(by_terms, key=itemgetter(0))]
    return result


def _ranked(fills: list[Filled]) -> list[tuple[Rank, Filled]]:
    """The legs are reported first, so each belongs to its order's next net fill."""
    nets: dict[str, int] = {}
    ranked = []
    for fill in reversed(fills):
        if fill.part is Part.NET:
            nets[fill.order] = fill.side.sign * fill.price
        order = "" if fill.part is Part.WHOLE else fill.order
        ranked.append(
            ((fill.account.is_own, order, nets.get(order, 0), fill.part is Part.LEG), fill)
        )
    return ranked[::-1]


def fill_span(fill: Filled) -> Span:
    return Span(fill_text(fill), f"{fill.side} bold")


def fills_line(fills: Iterable[Filled]) -> Line:
    """The customers' fills, and then the participant's own. Legs are left out."""
    parts = []
    fills = [fill for fill in fills if fill.part is not Part.LEG]
    for account, group in groupby(merged(fills), key=lambda fill: fill.account):
        whose = [] if account.is_own else [Span(f" for the {account}", "customer")]
        parts.append(joined([[fill_span(fill)] for fill in group], ", ") + whose)
    return joined(parts, "  ·  ")


def fills_message(board: Board, fills: list[Filled]) -> Line:
    """The fills in the instrument that traded last; a strategy's are followed by their legs."""
    last = next((fill for fill in reversed(fills) if fill.part is Part.NET), fills[-1])
    same = [fill for fill in fills if fill.instrument == last.instrument]
    line = [*fills_line(same), Span(f"  {board.name(last.instrument)}", "dim")]
    if last.part is Part.NET:
        legs = [
            f"{leg.side.sign * leg.quantity:+} {board.name(leg.instrument).partition(' ')[2]}"
            f" @ {dollars(leg.price)}"
            for leg in merged(fills)
            if leg.part is Part.LEG and leg.order == last.order
        ]
        line.append(Span(f"  ({', '.join(legs)})", "dim"))
    return line
