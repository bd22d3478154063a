"""Complex Orders. The comments take the order to buy, and prices are as its sender wrote them."""
