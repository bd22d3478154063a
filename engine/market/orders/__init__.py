"""The ways in: orders, quotes, amendments, cancellations, crosses and Directed Orders."""
