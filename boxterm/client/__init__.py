"""A seat on the exchange. For a program of your own, start with `boxterm.client.api`."""
