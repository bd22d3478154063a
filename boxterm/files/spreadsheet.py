"""Text on its way into a CSV file."""

_FORMULA_SIGNS = ("=", "+", "-", "@", "\uff1d", "\uff0b", "\uff0d", "\uff20")  # and full-width


def cell(text: str) -> str:
    """A user's text, behind an apostrophe if a spreadsheet would run it as a formula.

    Not for numbers that boxterm writes: a loss of -5 has to stay a number.
    """
    runs = text.startswith(("\t", "\r", "\n")) or text.lstrip().startswith(_FORMULA_SIGNS)
    return f"'{text}" if runs else text
