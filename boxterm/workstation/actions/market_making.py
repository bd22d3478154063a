"""The market maker's desk: quoting around value, and standing responses."""

from functools import partial
from heapq import nsmallest

from boxterm.session.answers import Unavailable
from boxterm.workstation.commands import run_line
from boxterm.workstation.forms import prefilled
from boxterm.workstation.registry import Topic, action
from boxterm.workstation.state.desk import Desk
from engine.protocol.commands import Quote
from engine.protocol.instruments import Series
from engine.protocol.terms import Role
from engine.view import values

MOST_QUOTED = 40  # series around the selected one, in a long chain


def _quotable(desk: Desk) -> Series:
    if desk.connection.role is not Role.MM:
        raise Unavailable("Only a market maker quotes.")
    series = desk.require_instrument()
    if not isinstance(series, Series):
        raise Unavailable("A strategy is not quoted. Select a series in the chain.")
    return series


@action("quote", Topic.MAKING, "Quote the series at prices that you type")
def quote(desk: Desk) -> None:
    _quotable(desk)
    prefilled.quote(desk).show()


@action("quote-series", Topic.MAKING, "Start or stop auto-quoting the series", "auto-quote")
def quote_series(desk: Desk) -> None:
    series = _quotable(desk)
    _toggle(desk, [series.id], series.name)


@action("quote-chain", Topic.MAKING, "Start or stop auto-quoting the chain", "chain")
def quote_chain(desk: Desk) -> None:
    series = _quotable(desk)
    chain = [
        each
        for each in desk.board.instruments.values()
        if isinstance(each, Series) and (each.root, each.expiry) == (series.root, series.expiry)
    ]
    if len(chain) > MOST_QUOTED:
        chain = nsmallest(MOST_QUOTED, chain, key=lambda each: abs(each.strike - series.strike))
    _toggle(desk, [each.id for each in chain], f"the {series.root} {series.expiry_text} chain")


def _toggle(desk: Desk, ids: list[str], what: str) -> None:
    quoting = desk.session.quoting
    ids = [id for id in ids if values.value(desk.board, id) is not None]
    if not ids:
        raise Unavailable(f"There is no value to quote {what} around. Type your own prices.")
    if all(id in quoting.series for id in ids):
        for id in ids:
            del quoting.series[id]
            desk.session.submit(Quote(desk.name, id, None, None), quiet=True)
        desk.say(f"No longer quoting {what}.")
    else:
        quoting.series |= dict.fromkeys(ids)
        desk.say(f"Quoting {what} around value: {quoting.describe()}.")


def _adjust(setting: str, by: int, low: int, high: int, desk: Desk) -> None:
    _quotable(desk)
    quoting = desk.session.quoting
    setattr(quoting, setting, max(low, min(getattr(quoting, setting) + by, high)))
    quoting.start_over()
    start = "" if quoting.series else f" Press {desk.keymap.key('quote-series')} to start."
    desk.say(f"Quotes are {quoting.describe()}.{start}")


for _name, _summary, _run in (
    ("narrower", "Quote a cent narrower", partial(_adjust, "width", -1, 1, 500)),
    ("wider", "Quote a cent wider", partial(_adjust, "width", 1, 1, 500)),
    ("lean-down", "Move your quotes down a cent, to sell", partial(_adjust, "lean", -1, -100, 100)),
    ("lean-up", "Move your quotes up a cent, to buy", partial(_adjust, "lean", 1, -100, 100)),
    ("quote-less", "Quote five fewer contracts", partial(_adjust, "size", -5, 5, 5000)),
    ("quote-more", "Quote five more contracts", partial(_adjust, "size", 5, 5, 5000)),
):
    action(_name, Topic.MAKING, _summary)(_run)


@action("standing", Topic.MAKING, "Add a standing response")
def standing(desk: Desk) -> None:
    prefilled.standing(desk).show()


@action("standing-off", Topic.MAKING, "Clear the standing responses")
def standing_off(desk: Desk) -> None:
    run_line(desk, "standing off")


@action("flatten", Topic.TRADING, "Trade stock to bring your delta to zero", "hedge")
def flatten(desk: Desk) -> None:
    root = desk.require_instrument().root
    greeks = values.position_greeks(desk.board, desk.blotter, root)
    if greeks is None:
        raise Unavailable(f"{root} has no price yet. Give it one with: stock {root} PRICE")
    if not (delta := round(greeks.delta)):
        raise Unavailable(f"Your delta in {root} is already flat.")
    run_line(desk, f"shares {'sell' if delta > 0 else 'buy'} {abs(delta)} {root}")
