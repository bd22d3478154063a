"""How an order in one series trades: the book, the trade-through filter and guarantees."""
