"""Orders, books and the market's state, with the only code that changes them."""
