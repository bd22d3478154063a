"""`expect` lines."""

from collections.abc import Callable
from functools import partial

from boxterm.language import directives
from boxterm.language.cursor import Cursor
from boxterm.language.directives import Expectation
from boxterm.language.errors import LanguageError
from boxterm.language.verbs import Group, verb
from engine.protocol.terms import Status, Violation


def _fill(line: Cursor) -> Expectation:
    order = line.order()
    if line.accept("none"):
        return directives.ExpectFill(order, ())
    fills = [line.level()]
    while line.accept("+"):
        fills.append(line.level())
    return directives.ExpectFill(order, tuple(fills))


def _varied(line: Cursor) -> Expectation:
    expected = FORMS[line.one_of(["fill", "status", "routed"])][1](line)
    assert isinstance(
        expected, directives.ExpectFill | directives.ExpectStatus | directives.ExpectRouted
    )
    return directives.ExpectVaried(expected)


def _no_flags(line: Cursor) -> Expectation:
    line.one_of(["flags"], {"flag": "flags"})
    return directives.ExpectNoFlags()


def _shares(line: Cursor) -> Expectation:
    name, sign = line.participant(), -1 if line.accept("short") else 1
    quantity = 0 if line.accept("none") else line.quantity()
    return directives.ExpectShares(name, sign * quantity, line.root())


def _market(which: str, line: Cursor) -> Expectation:
    bid, ask = line.market()
    instrument = line.instrument_in(line.options({"in": line.instrument}))
    return directives.ExpectMarket(which, instrument, bid, ask)


def _prices(which: str, line: Cursor) -> Expectation:
    bid, ask = line.two_sides(line.price)
    instrument = line.instrument_in(line.options({"in": line.instrument}))
    return directives.ExpectPrices(which, instrument, bid, ask)


FORMS: dict[str, tuple[str, Callable[[Cursor], Expectation]]] = {
    "fill": ("LABEL QTY @ PRICE [+ QTY @ PRICE ...], or LABEL none", _fill),
    "routed": ("LABEL QTY", lambda line: directives.ExpectRouted(line.order(), line.quantity())),
    "status": (
        "LABEL WORD",
        lambda line: directives.ExpectStatus(
            line.order(), line.member(Status, {"canceled": "cancelled"})
        ),
    ),
    "varied": ("fill|status|routed ...", _varied),
    "accepted": ("", lambda line: directives.ExpectAnswer(accepted=True)),
    "rejected": ("", lambda line: directives.ExpectAnswer(accepted=False)),
    "flag": (
        "NAME KIND",
        lambda line: directives.ExpectFlag(line.participant(), line.member(Violation)),
    ),
    "no": ("flags", _no_flags),
    "shares": ("NAME [short] QTY ROOT, or NAME none ROOT", _shares),
    "bbo": ("SIZE @ BID / SIZE @ ASK [in X]", partial(_market, "bbo")),
    "implied": ("SIZE @ BID / SIZE @ ASK [in X]", partial(_market, "implied")),
    **{
        which: ("BID / ASK [in X]", partial(_prices, which))
        for which in ("nbbo", "cbbo", "cnbbo", "extended")
    },
}


@verb(Group.EXPECTING, f"expect {'|'.join(FORMS)} ...", "Checks what has happened so far.")
def expect(line: Cursor) -> Expectation:
    what = line.one_of(FORMS)
    usage, read = FORMS[what]
    try:
        expectation = read(line)
        line.end()
    except LanguageError as error:
        error.hint = error.hint or f"Try: expect {what} {usage}".rstrip()
        raise
    return expectation
