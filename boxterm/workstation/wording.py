"""Phrases that several pages share."""

from collections.abc import Iterable
from itertools import groupby

from msgspec.structs import replace

from boxterm.language.narration import fill_text
from boxterm.workstation.text import Line, Span, joined
from engine.protocol.events import Filled
from engine.protocol.explanations import Basis, Citation, Reason
from engine.protocol.terms import Luld, Mechanism, Phase

_BASIS_STYLES = {Basis.TEXT: "dim", Basis.READING: "alert", Basis.HOUSE: "customer"}

# Lower case: a mechanism's name in capitals means that one is running.
TAGS = {
    Mechanism.BOOK: "",
    Mechanism.EXPOSURE: "exp",
    Mechanism.FACILITATION: "fac",
    Mechanism.SOLICITATION: "sol",
    Mechanism.PIP: "pip",
    Mechanism.UPIP: "upip",
    Mechanism.DIRECTED: "dir",
    Mechanism.CROSS: "x",
    Mechanism.OPENING: "open",
}

PHASES = {
    Phase.OPEN: Span("OPEN", "gain"),
    Phase.PRE_OPEN: Span("PRE-OPEN", "alert bold"),
    Phase.HALT: Span("HALTED", "loss bold"),
    Phase.CLOSE: Span("CLOSED", "loss bold"),
}
LULD = {Luld.LIMIT: "Limit State", Luld.STRADDLE: "Straddle State"}


def title(mechanism: Mechanism) -> str:
    """Its name when it is not running, and so never in capitals."""
    return "Price improvement" if mechanism.is_pip else mechanism.noun


def basis(kind: Basis) -> Span:
    return Span(kind.noun, f"italic {_BASIS_STYLES[kind]}")


def citation(rule: Citation) -> Line:
    return [Span(f"{rule.paragraph} ", "dim"), basis(rule.basis)]


def reason(why: Reason, style: str = "") -> Line:
    return [Span(f"{why.text} ", style), *citation(why.rule)]


def merged(fills: Iterable[Filled]) -> list[Filled]:
    """One line for all that an order traded at one price and moment, in however many steps."""
    result = []
    for _, moment in groupby(fills, key=lambda fill: fill.time):
        by_terms: dict[object, Filled] = {}
        for fill in moment:
            terms = fill.instrument, fill.side, fill.price, fill.account, fill.auction, fill.venue
            earlier = by_terms[terms].quantity if terms in by_terms else 0
            by_terms[terms] = replace(fill, quantity=earlier + fill.quantity)
        result += sorted(by_terms.values(), key=lambda fill: fill.account.is_own)
    return result


def fill_span(fill: Filled) -> Span:
    return Span(fill_text(fill), f"{fill.side} bold")


def fills_line(fills: Iterable[Filled]) -> Line:
    """The customers' fills, and then the participant's own."""
    parts = []
    for account, group in groupby(merged(fills), key=lambda fill: fill.account):
        whose = [] if account.is_own else [Span(f" for the {account}", "customer")]
        parts.append(joined([[fill_span(fill)] for fill in group], ", ") + whose)
    return joined(parts, "  ·  ")
