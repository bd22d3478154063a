"""Writes a command as the line that would give it."""

from typing import assert_never

from boxterm.language.symbols import spoken
from engine.protocol import commands as c
from engine.protocol.prices import Tick, dollars, two_sided
from engine.view import Board


def command_line(command: c.Command) -> str:
    words = [str(word) for word in _words(command) if word]
    actor = f"{command.by}: " if isinstance(command, c.TradingCommand) else ""
    return actor + " ".join(words)


def seat_line(command: c.Command, seat: str, board: Board) -> str:
    """The line as someone at that seat would type it, with series as a trader says them."""
    words = command_line(command).removeprefix(f"{seat}: ").split(" ")
    known = board.instruments
    return " ".join(spoken(known[w], known.values()) if w in known else w for w in words)


def duration_text(milliseconds: int) -> str:
    return f"{milliseconds}ms" if milliseconds % 1000 else f"{milliseconds // 1000}s"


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
        case c.SetAway(instrument, bid, ask, venue):
            on = venue != c.DEFAULT_VENUE and f"on {venue}"
            return ["away", two_sided(bid, ask), on, _option("in", instrument)]
        case c.SetStock(root, price, volatility):
            return ["stock", root, dollars(price), f"volatility {volatility}"]
        case c.Disconnect(name):
            return ["disconnect", name]
        case c.Note(text):
            return ["note", text]
        case c.PlaceOrder():
            return [command.side, _terms(command), *_options(command)]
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
        case c.Notify():
            return ["notify"]
        case _:
            assert_never(command)


_Order = c.PlaceOrder | c.Facilitate | c.Solicit | c.Respond


def _terms(command: _Order) -> str:
    return f"{command.quantity} @ {dollars(command.price)}"


def _options(command: _Order) -> list[str]:
    return [_option("for", command.account), _option("in", command.instrument)]


def _option(keyword: str, value: object) -> str:
    return f"{keyword} {value}" if value else ""
