"""Gives a file the numbers and the sides of one seed. Every line keeps its place."""

import ast
import operator
import re
from collections.abc import Callable
from decimal import Decimal
from random import Random

from boxterm.files.textfiles import FileError
from engine.protocol.limits import MAX_QUANTITY
from engine.protocol.prices import dollars

REACH = 50  # cents from the middle: a price further off is some other figure, and is left alone
MIDDLES = range(85, 246, 5)  # so that every price stays where the tick is a cent

_SEEDED = re.compile(r"\s*(let|mirror)\s+(?!:)(.*?)\s*(?:#.*)?$", re.IGNORECASE)
_USE = re.compile(r"\$\{([^{}]*)\}|\$([A-Za-z]\w*)")
_PRICE = r"(?<![\d.])\d+\.\d\d(?!\d)"
_SIDE = rf"(?:\d+ @ )?{_PRICE}|(?<!\S)-(?!\S)"
_ARTICLES = {"a offer": "an offer", "an bid": "a bid"}
_PAIRS = """buy/sell buys/sells buying/selling bought/sold buyer/seller buyers/sellers
purchase/sale bid/offer bids/offers bidding/offering higher/lower highest/lowest
pay/receive pays/receives"""
_OPPOSITES = {a: b for pair in _PAIRS.split() for a, b in (pair.split("/"), pair.split("/")[::-1])}
_WORD = re.compile(
    r"(?:bids?|buys?) (?:and|or) (?:offers?|sells?)|(?<![\w.-])[a-z]+(?![\w-])", re.I
)
_OPERATORS: dict[type, Callable[[Decimal, Decimal], Decimal]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.floordiv,
}


def seeded(source: str, lines: list[str], seed: int) -> list[str]:
    """A file with no `let` or `mirror` line comes back as it is. Raises FileError."""
    if not any(line.lstrip()[:4].casefold() in ("let ", "mirr") for line in lines):
        return lines
    dice, values, result = Random(seed), dict[str, Decimal](), []
    turn: Callable[[str], str] = str
    for number, line in enumerate(lines, 1):
        try:
            if (found := _SEEDED.match(line)) is None:
                line = turn(_USE.sub(lambda use: _text(use, values), line))
            elif found[1].casefold() == "mirror":
                is_off = found[2].casefold() == "off"
                turn = str if is_off else _mirror(_value(found[2], values), dice)
            else:
                name, _, choices = (part.strip() for part in found[2].partition("="))
                if not (name.isidentifier() and choices):
                    raise ValueError("Write: let NAME = VALUE or VALUE ...")
                values[name] = dice.choice([_value(each, values) for each in choices.split(" or ")])
        except ValueError as error:
            raise FileError(source, str(error), number) from None
        result.append(line)
    return result


def _text(use: re.Match[str], values: dict[str, Decimal]) -> str:
    value = _value(use[1] or use[2] or "", values)
    return f"{value:.2f}" if "." in str(value) else str(value)


def _value(expression: str, values: dict[str, Decimal]) -> Decimal:
    def of(node: ast.AST) -> Decimal:
        match node:
            case ast.Constant(int() | float()):
                return Decimal(ast.unparse(node))
            case ast.Name(name) if name in values:
                return values[name]
            case ast.Name(name):
                raise ValueError(f"No 'let' line above has given '{name}' a value.")
            case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
                return _OPERATORS[type(sign)](of(left), of(right))
        raise SyntaxError

    try:
        value = of(ast.parse(expression.strip(), mode="eval").body)
    except (SyntaxError, ArithmeticError, RecursionError, MemoryError):
        raise ValueError(
            f"'{expression}' is not a sum of numbers and names, with + - * /."
        ) from None
    if abs(value) > MAX_QUANTITY:
        raise ValueError(f"'{expression}' comes to more than {MAX_QUANTITY:,}.")
    return value


def _mirror(middle: Decimal, dice: Random) -> Callable[[str], str]:
    """Moves the prices near the middle, and half of the time turns buyers into sellers."""
    old, new, sign = int(middle * 100), dice.choice(MIDDLES), dice.choice((1, -1))

    def price(found: re.Match[str]) -> str:
        away = int(found[0].replace(".", "")) - old
        return dollars(new + sign * away) if abs(away) <= REACH else found[0]

    def word(found: re.Match[str]) -> str:
        other = _OPPOSITES.get(found[0].casefold())
        return found[0] if other is None else other.capitalize() if found[0][0].isupper() else other

    def turn(line: str) -> str:
        line = re.sub(_PRICE, price, line)
        if sign > 0:
            return line
        line = re.sub(r"(?<=\w\.)(bid|ask)\b", lambda s: "ask" if s[0] == "bid" else "bid", line)
        line = re.sub(r"\b(a offer|an bid)", lambda s: _ARTICLES[s[0]], _WORD.sub(word, line))
        return re.sub(rf"({_SIDE}) / ({_SIDE})", r"\2 / \1", line)

    return turn
