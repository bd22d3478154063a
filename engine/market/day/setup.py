"""Setting the exchange up: participants, series, stocks, the away markets and the settings."""

import re

from msgspec.structs import replace

from engine.market.book import checks
from engine.market.book.order_book import Listing, OptionClass
from engine.market.book.state import Participant, Refusal, State
from engine.protocol import limits
from engine.protocol.commands import (
    AddParticipant,
    ListSeries,
    Note,
    ResetPositions,
    SetAway,
    SetDate,
    SetSetting,
    SetStock,
)
from engine.protocol.events import (
    AwayQuoted,
    DateSet,
    Listed,
    Noted,
    ParticipantAdded,
    PositionsReset,
    SettingsChanged,
    StockMoved,
)
from engine.protocol.instruments import Series
from engine.protocol.names import is_name
from engine.protocol.settings import Setting
from engine.rulebook import book as rules
from engine.rulebook import complex_orders

_RANGES = {
    Setting.PIP_PERIOD: (1, limits.MAX_PIP_PERIOD, rules.SETTING),
    Setting.COMPLEX_EXPOSURE: (1, limits.ONE_SECOND, complex_orders.EXPOSURE),
    Setting.EXTENDED_PERCENT: (*limits.EXTENDED_PERCENTS, complex_orders.EXTENDED),
    Setting.EXTENDED_AMOUNT: (*limits.EXTENDED_AMOUNTS, complex_orders.EXTENDED),
    Setting.QUALITY_MARKET_MAKER: (0, 1, rules.SETTING),
    Setting.UPIP: (0, 1, rules.SETTING),
}


def add_participant(state: State, command: AddParticipant) -> str:
    name = command.name
    _check_name(name)
    if command.affiliate_of is not None:
        state.participant(command.affiliate_of)
    known = state.participants.get(name)
    if known and known.role is not command.role:
        raise Refusal(rules.SETUP, f"{name} is already here as {known.role.noun}.")
    if known is None:
        known = state.participants[name] = Participant(
            name, command.role, len(state.participants) + 1
        )
    known.affiliate_of = command.affiliate_of or known.affiliate_of
    state.events.append(ParticipantAdded(state.now, name, known.role, known.affiliate_of))
    return name


def list_series(state: State, command: ListSeries) -> str:
    series = command.series
    _check_root(series.root)
    checks.in_pennies(series.strike)
    if not 2000 <= series.expiry.year <= 2099:
        raise Refusal(rules.SETUP, f"An expiry is from 2000 to 2099, not {series.expiry.year}.")
    if command.close is not None:
        checks.in_pennies(command.close)
    id = series.id
    known = state.listings.get(id)
    if known and known.tick is not series.tick:
        raise Refusal(rules.SETUP, f"{series.name} is already listed, with {known.tick} ticks.")
    known = known or add_series(state, series)
    known.close = command.close or known.close
    state.changed[id] = known
    state.events.append(Listed(state.now, id, series, known.close))
    return id


def add_series(state: State, series: Series) -> Listing:
    option_class = state.classes.setdefault(series.root, OptionClass(series.root, state.phase))
    listing = Listing(series, option_class)
    state.listings[listing.id] = listing
    return listing


def set_away(state: State, command: SetAway) -> None:
    listing = state.listing(command.instrument)
    checks.single_series(listing, "away quote")
    if command.venue not in listing.venues:
        _check_name(command.venue)
    for level in (command.bid, command.ask):
        if level:
            checks.size(level.quantity)
            checks.in_pennies(level.price)
    if listing.set_away(command.venue, command.bid, command.ask):
        state.changed[listing.id] = listing
    state.events.append(AwayQuoted(state.now, listing.id, command.venue, command.bid, command.ask))


def set_stock(state: State, command: SetStock) -> None:
    _check_root(command.root)
    checks.in_pennies(command.price)
    if not 0 < command.volatility <= limits.MAX_VOLATILITY:
        raise Refusal(
            rules.SETUP,
            f"Volatility is from 1% to {limits.MAX_VOLATILITY}%, not {command.volatility}%.",
        )
    state.stocks[command.root] = command.price
    state.events.append(StockMoved(state.now, command.root, command.price, command.volatility))


def set_date(state: State, command: SetDate) -> None:
    if not 2000 <= command.today.year <= 2099:
        raise Refusal(rules.SETUP, f"The date is from 2000 to 2099, not {command.today.year}.")
    state.events.append(DateSet(state.now, command.today))


def reset_positions(state: State, command: ResetPositions) -> None:
    state.events.append(PositionsReset(state.now))


def note(state: State, command: Note) -> None:
    if len(command.text) > limits.MAX_LINE or re.search(limits.CONTROL_PATTERN, command.text):
        raise Refusal(
            rules.SETUP,
            f"A note is up to {limits.MAX_LINE:,} characters, with no control characters.",
        )
    state.events.append(Noted(state.now, command.text, command.show))


def _check_name(name: str) -> None:
    if len(name) > limits.MAX_NAME or not is_name(name):
        raise Refusal(
            rules.SETUP,
            f"{name[: limits.MAX_NAME + 1]!r} is not a name: use a letter, then up to "
            f"{limits.MAX_NAME - 1} letters, digits, - or _.",
        )


def _check_root(root: str) -> None:
    if not re.fullmatch(limits.ROOT_PATTERN, root):
        shown = root[: limits.MAX_NAME]
        text = f"{shown!r} is not an underlying's symbol: use up to six capitals or digits."
        raise Refusal(rules.SETUP, text)


def set_setting(state: State, command: SetSetting) -> None:
    setting, value = command.setting, command.value
    low, high, rule = _RANGES[setting]
    if not low <= value <= high:
        given = value if setting.is_switch else setting.text(value)
        raise Refusal(
            rule, f"{setting} is from {setting.text(low)} to {setting.text(high)}, not {given}."
        )
    state.settings = replace(state.settings, **{setting.field: value})
    state.changed.update(state.strategies)
    state.events.append(SettingsChanged(state.now, state.settings))
