"""Which column holds what. A new layout needs at most another word in `_NAMES`."""

import re
from collections import defaultdict

from engine.protocol.instruments import Right

# Each is matched against a heading's letters alone, once any word for call or put is taken off.
_NAMES = {
    "bid": "(best)?bid(price|px)?",
    "ask": "(best)?(ask|offer)(price|px)?",
    "bid size": "bid(size|qty|quantity)",
    "ask size": "(ask|offer)(size|qty|quantity)",
    "sizes": "size",
    "strike": "strike(price)?|exerciseprice",
    "expiry": "exp(ir(y|e|es|ation))?(date)?|maturity(date)?",
    "right": "(option)?(type|right)|callput|putcall|cp|pc|cpflag",
    "root": "(underlying)?(symbol|ticker)|root|underlying|stock",
    "stock": "(underlying|stock)(last|price)|spot(price)?",
    "date": "(quote|trade|data)?date|lasttradedate(e[ds]t)?|asof",
    "last": "last",
}
_SIDED = re.compile(
    r"(?:(calls?|puts?|c|p)(?=bid|ask|offer|size))?(.*?)(?:(?<=[dkre])(calls?|puts?))?"
)


class Columns:
    """One header. Where calls and puts share a row, it has two of a kind, the call's first."""

    def __init__(self, headings: list[str]) -> None:
        found: dict[str, list[tuple[bool, int]]] = defaultdict(list)
        self.only: Right | None = None  # if the headings name one right and no other
        for place, heading in enumerate(headings):
            sided = _SIDED.fullmatch(re.sub("[^a-z]", "", heading.casefold()))
            assert sided
            side = sided[1] or sided[3] or ""
            for kind, pattern in _NAMES.items():
                if re.fullmatch(pattern, sided[2]):
                    found[kind].append((side.startswith("p"), place))
                    if side and kind == "bid":
                        self.only = Right.PUT if side.startswith("p") else Right.CALL
        self._places = {kind: [place for _, place in sorted(each)] for kind, each in found.items()}
        self.markets = min(len(found["bid"]), len(found["ask"]), 2)  # in each row
        self.width = len(headings)
        self.needed = 1 + max(max(self._places.get(k, [0])) for k in ("bid", "ask", "strike"))

    def has(self, kind: str) -> bool:
        return kind in self._places

    def cell(self, row: list[str], kind: str, market: int = 0) -> str:
        places = self._places.get(kind, ())
        return row[places[market]] if market < len(places) and places[market] < len(row) else ""
