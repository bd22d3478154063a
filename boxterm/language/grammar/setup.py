"""Setting the scene."""

from msgspec.structs import replace

from boxterm.language import symbols, values
from boxterm.language.cursor import Cursor
from boxterm.language.tokens import Token
from boxterm.language.verbs import Group, verb
from engine.protocol import commands
from engine.protocol.instruments import Right, Series
from engine.protocol.prices import Tick
from engine.protocol.settings import Setting, Settings
from engine.protocol.terms import Luld, Phase, Role
from engine.view.pricing import USUAL_VOLATILITY


@verb(
    Group.SCENE,
    "participant NAME ofp|mm [affiliate-of NAME]",
    "Adds a broker (`ofp`) or a market maker (`mm`). `affiliate-of` puts it under the same "
    "ownership as another.",
)
def participant(line: Cursor) -> commands.AddParticipant:
    name, role = line.new_name().word, line.member(Role, {"market-maker": "mm"})
    options = line.options({"affiliate-of": line.participant})
    return commands.AddParticipant(name, role, options.get("affiliate-of"))


@verb(
    Group.SCENE,
    "series ROOT YYYY-MM-DD STRIKE call|put [tick penny|standard|all-penny] [close PRICE]",
    "Lists an option on the exchange. `close` is its previous closing price. You can also give an "
    "OCC symbol, or write `series XYZ Jan 50 C` for the month's third Friday.",
)
def series(line: Cursor) -> commands.ListSeries:
    start, said = line.position, line.symbol()
    terms = symbols.new_series(said.word, line.scope.today()) if said else None
    if terms is None:
        line.position = start
        root, expiry, strike = line.root(), values.day(line.take("a date")), line.price()
        terms = Series(root, expiry, strike, line.member(Right, {"c": "call", "p": "put"}))
    options = line.options(
        {"tick": lambda: line.member(Tick), "close": line.price, "as": line.read_label}
    )
    return commands.ListSeries(
        replace(terms, tick=options.get("tick", Tick.PENNY)), options.get("close")
    )


@verb(
    Group.SCENE,
    "away SIZE @ BID / SIZE @ ASK [on VENUE]",
    "Sets another exchange's bid and offer. Write `-` for an empty side. To have several "
    "exchanges, name each with `on`.",
)
def away(line: Cursor) -> commands.SetAway:
    bid, ask = line.market()
    options = line.options({"on": lambda: line.new_name().word.upper(), "in": line.instrument})
    venue = options.get("on", commands.DEFAULT_VENUE)
    return commands.SetAway(line.instrument_in(options), bid, ask, venue)


@verb(
    Group.SCENE,
    "stock ROOT PRICE [volatility PERCENT]",
    "Sets the price of the underlying stock, from which the options' values are worked out.",
)
def stock(line: Cursor) -> commands.SetStock:
    root, price = line.root(), line.price()
    options = line.options({"volatility": lambda: percent(line)})
    return commands.SetStock(root, price, options.get("volatility", USUAL_VOLATILITY))


@verb(
    Group.SCENE, "date YYYY-MM-DD", "Sets the exchange's date, which the options' values depend on."
)
def date(line: Cursor) -> commands.SetDate:
    return commands.SetDate(values.day(line.take("a date")))


@verb(
    Group.SCENE,
    "phase pre-open|open|halt|close [in X]",
    "Changes the phase of the trading day. With `in`, it changes only the options on the same "
    "underlying as X.",
)
def phase(line: Cursor) -> commands.SetPhase:
    chosen = line.member(Phase, {"preopen": "pre-open", "halted": "halt", "closed": "close"})
    return commands.SetPhase(chosen, line.options({"in": line.instrument}).get("in"))


@verb(
    Group.SCENE,
    "luld limit|straddle|normal [in X]",
    "Puts the underlying in a limit-up/limit-down state. `normal` ends it.",
)
def luld(line: Cursor) -> commands.SetLuld:
    state = line.member(Luld)
    return commands.SetLuld(state, line.instrument_in(line.options({"in": line.instrument})))


@verb(
    Group.SCENE,
    "set NAME VALUE",
    "Changes one of the exchange's settings. The defaults are "
    + ", ".join(f"`{each} {each.text(getattr(Settings(), each.field))}`" for each in Setting)
    + ".",
)
def set_(line: Cursor) -> commands.SetSetting:
    setting = line.member(Setting)
    if setting.is_switch:
        value = int(line.one_of(["on", "off"]) == "on")
    elif setting.is_period:
        value = line.duration()
    elif setting is Setting.EXTENDED_AMOUNT:
        value = line.price()
    else:
        value = values.percentage(line.take("a percentage"))
    return commands.SetSetting(setting, value)


@verb(Group.SCENE, "disconnect NAME", "Acts as if that participant's connection had dropped.")
def disconnect(line: Cursor) -> commands.Disconnect:
    return commands.Disconnect(line.participant())


@verb(Group.SCENE, "restart", "Acts as if the engine had crashed and come back.")
def restart(line: Cursor) -> commands.Restart:
    return commands.Restart()


@verb(Group.SCENE, "reset positions", "Closes everyone's positions at their values.")
def reset(line: Cursor) -> commands.ResetPositions:
    line.one_of(["positions"])
    return commands.ResetPositions()


@verb(Group.SCENE, "note TEXT", "Shows a line of narration on every screen.")
def note(line: Cursor) -> commands.Note:
    return commands.Note(line.rest_of_line())


def percent(line: Cursor) -> int:
    token = line.take("a percentage")
    return values.quantity(Token(token.text.removesuffix("%"), token.column))
