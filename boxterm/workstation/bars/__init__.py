"""The rows that are always on screen: the header, the auction strip and the footer."""
