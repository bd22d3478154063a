"""What the exchange may choose for itself."""

from enum import StrEnum

from msgspec import Struct

from engine.protocol.limits import ONE_SECOND
from engine.protocol.mechanisms import Mechanism
from engine.protocol.prices import dollars, hundredths


class Setting(StrEnum):
    PIP_PERIOD = "pip-period"
    COMPLEX_EXPOSURE = "complex-exposure"
    EXTENDED_PERCENT = "extended-percent"
    EXTENDED_AMOUNT = "extended-amount"
    QUALITY_MARKET_MAKER = "quality-market-maker"
    UPIP = "upip"

    @property
    def field(self) -> str:
        return self.replace("-", "_")

    @property
    def is_switch(self) -> bool:
        return self in (Setting.QUALITY_MARKET_MAKER, Setting.UPIP)

    @property
    def is_period(self) -> bool:
        return self in (Setting.PIP_PERIOD, Setting.COMPLEX_EXPOSURE)

    def text(self, value: int) -> str:
        if self.is_switch:
            return "on" if value else "off"
        if self.is_period:
            return duration_text(value)
        return dollars(value) if self is Setting.EXTENDED_AMOUNT else hundredths(value)


class Settings(Struct, frozen=True):
    pip_period: int = ONE_SECOND
    complex_exposure: int = ONE_SECOND
    extended_percent: int = 5_00  # in hundredths of a percent
    extended_amount: int = 5
    quality_market_maker: int = 1  # a switch is 1 or 0
    upip: int = 0

    def period_of(self, mechanism: Mechanism) -> int:
        setting = mechanism.traits.period_setting
        return getattr(self, Setting(setting).field) if setting else mechanism.traits.period


def duration_text(milliseconds: int) -> str:
    return f"{milliseconds}ms" if milliseconds % 1000 else f"{milliseconds // 1000}s"
