"""Exchange time is milliseconds since 09:30 on the first day."""

OPENING_BELL = (9 * 60 + 30) * 60_000
DAY = 24 * 3_600_000


def clock_text(time: int, decimals: int = 1) -> str:
    """Exchange time as `09:41:07.4`."""
    seconds, thousandths = divmod(OPENING_BELL + time, 1000)
    fraction = f"{thousandths:03}"[:decimals]
    return f"{seconds // 3600 % 24:02}:{seconds // 60 % 60:02}:{seconds % 60:02}.{fraction}"
