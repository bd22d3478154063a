"""Writes a command as the line that would give it."""

from collections.abc import Iterator, Mapping
from typing import assert_never

from boxterm.language.directives import Vary
from boxterm.language.scope import LiveScope
from engine.protocol import commands as c
from engine.protocol.limits import MAX_WAIT
from engine.protocol.prices import Level, Tick, dollars, limit_text, two_sided
from engine.protocol.settings import duration_text
from engine.protocol.terms import TimeInForce
from engine.view.blotter import OrderRecord


def command_line(command: c.Command) -> str:
    words = [str(word) for word in _words(command) if word]
    actor = f"{command.by}: " if isinstance(command, c.TradingCommand) else ""
    return actor + " ".join(words)


def seat_line(command: c.Command, seat: str, scope: LiveScope) -> str:
    """The line as someone at that seat would type it, with series as a trader says them."""
    words = command_line(command).removeprefix(f"{seat}: ").split(" ")
    return " ".join(map(scope.spoken, words))


def wait_lines(duration: int) -> Iterator[str]:
    """None for no time, and several for more than one line may wait."""
    for start in range(0, duration, MAX_WAIT):
        yield f"wait {duration_text(min(MAX_WAIT, duration - start))}"


def fills_text(executions: Mapping[int, int]) -> str:
    levels = (Level(quantity, price) for price, quantity in sorted(executions.items()))
    return " + ".join(map(str, levels)) or "none"


def vary_line(change: Vary, label: str) -> str:
    """`label` names what it changes, or for an added response the auction."""
    matching = {True: "auto-match", False: "single-price", None: ""}[change.auto_match]
    words = [
        f"vary {change.by}: respond" if change.by else f"vary {label}",
        "" if change.quantity is None else str(change.quantity),
        "" if change.price is None else f"@ {dollars(change.price)}",
        "" if change.surrender is None else f"surrender {change.surrender}",
        matching,
        "" if change.match_limit is None else f"to {dollars(change.match_limit)}",
        _option("for", change.account),
        "" if change.after is None else f"after {change.after}ms",
        _option("to", change.by and label),
    ]
    return f"vary {label} without" if change.without else " ".join(filter(None, words))


def outcome_lines(label: str, record: OrderRecord, status: bool = True) -> Iterator[str]:
    """The `expect` lines that say what has become of an order."""
    yield f"expect fill {label} {fills_text(record.executions)}"
    if record.routed:
        yield f"expect routed {label} {record.routed}"
    if status:
        yield f"expect status {label} {record.status}"


def _words(command: c.Command) -> list[object]:
    match command:
        case c.AddParticipant(name, role, affiliate):
            return ["participant", name, role, _option("affiliate-of", affiliate)]
        case c.ListSeries(series, close):
            return [
                f"series {series.root} {series.expiry} {series.strike_text} {series.right}",
                series.tick is not Tick.PENNY and f"tick {series.tick}",
                close is not None and f"close {dollars(close)}",
            ]
        case c.ListStrategy(legs):
            return ["strategy", *(f"{leg.side} {leg.ratio} {leg.series}" for leg in legs)]
        case c.SetAway(instrument, bid, ask, venue):
            on = venue != c.DEFAULT_VENUE and f"on {venue}"
            return ["away", two_sided(bid, ask), on, _option("in", instrument)]
        case c.SetStock(root, price, volatility):
            return ["stock", root, dollars(price), f"volatility {volatility}"]
        case c.SetDate(today):
            return ["date", today]
        case c.TradeShares(_, root, side, quantity):
            return [f"shares {side} {quantity}", root]
        case c.SetPhase(phase, instrument):
            return ["phase", phase, _option("in", instrument)]
        case c.SetLuld(state, instrument):
            return ["luld", state, _option("in", instrument)]
        case c.SetSetting(setting, value):
            return ["set", setting, setting.text(value)]
        case c.Disconnect(name):
            return ["disconnect", name]
        case c.ResetPositions():
            return ["reset positions"]
        case c.Restart():
            return ["restart"]
        case c.Note(text, shown):
            return ["show", shown] if shown else ["note", text]
        case c.PlaceOrder():
            at_what = "opening" if command.at_opening else limit_text(command.price)
            return [
                f"{command.side} {command.quantity} @ {at_what}",
                command.time_in_force is not TimeInForce.DAY and command.time_in_force,
                command.no_expose and "no-expose",
                command.then_cancel and "then-cancel",
                _option("directed-to", command.directed_to),
                _option("solicited-by", command.solicited_by),
                *_options(command),
            ]
        case c.Cross():
            return ["cross", _terms(command), *_options(command)]
        case c.HoldTicket(_, instrument, side, quantity, limit):
            return [f"ticket {side} {quantity} @ {limit_text(limit)}", _option("in", instrument)]
        case c.StartPip():
            primary = _primary(command.primary)
            return ["pip", command.side, _terms(command), *primary, *_options(command)]
        case c.PipDirected(_, order, start, terms):
            return [f"pip {order} @ {dollars(start)}", *_primary(terms)]
        case c.Release(_, order):
            return ["release", order]
        case c.Quote(_, instrument, bid, ask):
            return ["quote", two_sided(bid, ask), _option("in", instrument)]
        case c.Amend(_, order, quantity, price):
            at = price is not None and f"@ {dollars(price)}"
            return ["amend", order, quantity is not None and str(quantity), at]
        case c.Cancel(_, order):
            return ["cancel", order]
        case c.CancelAll(_, instrument):
            return ["cancel all", _option("in", instrument)]
        case c.Facilitate():
            contra = _option("with", command.contra)
            return ["facilitate", command.side, _terms(command), contra, *_options(command)]
        case c.Solicit():
            return [
                f"solicit {command.side} {_terms(command)} with {command.contra}",
                _option("surrender", command.surrender),
                *_options(command),
            ]
        case c.Respond():
            to, replace = _option("to", command.auction), command.replace and "replace"
            return ["respond", _terms(command), to, replace, *_options(command)]
        case c.Pull(_, auction, instrument):
            return ["pull", auction, _option("in", instrument)]
        case c.Tell(_, name, ticket):
            return ["tell", name, ticket]
        case c.Notify():
            return ["notify"]
        case _:
            assert_never(command)


_Order = c.PlaceOrder | c.Cross | c.Facilitate | c.Solicit | c.StartPip | c.Respond


def _terms(command: _Order) -> str:
    return f"{command.quantity} @ {dollars(command.price)}"


def _options(command: _Order) -> list[str]:
    ticket = None if isinstance(command, c.Respond) else command.ticket
    named = {"for": command.account, "ticket": ticket, "in": command.instrument}
    return [_option(keyword, value) for keyword, value in named.items()]


def _primary(primary: c.Primary) -> list[str]:
    return [
        "auto-match" if primary.auto_match else "",
        "" if primary.limit is None else f"to {dollars(primary.limit)}",
        _option("surrender", primary.surrender),
    ]


def _option(keyword: str, value: object) -> str:
    return f"{keyword} {value}" if value else ""
