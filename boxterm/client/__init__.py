"""A seat on the exchange."""
