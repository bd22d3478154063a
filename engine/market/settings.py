"""Changing the exchange's settings."""

from msgspec.structs import replace

from engine.market.refusal import Refusal
from engine.market.state import State
from engine.protocol.commands import SetSetting
from engine.protocol.events import SettingsChanged
from engine.protocol.settings import Setting
from engine.rulebook import book as rules
from engine.rulebook import complex_orders

_RANGES = {
    Setting.PIP_PERIOD: (1, 60_000, rules.SETTING),
    Setting.COMPLEX_EXPOSURE: (1, 1000, complex_orders.EXPOSURE),
    Setting.EXTENDED_PERCENT: (3_00, 50_00, complex_orders.EXTENDED),
    Setting.EXTENDED_AMOUNT: (0, 1_00, complex_orders.EXTENDED),
    Setting.QUALITY_MARKET_MAKER: (0, 1, rules.SETTING),
    Setting.UPIP: (0, 1, rules.SETTING),
}


def change(state: State, command: SetSetting) -> None:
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
