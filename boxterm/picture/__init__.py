"""The picture of an auction, as data. Screens, plain text and reports all draw from it."""
