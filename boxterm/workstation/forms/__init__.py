"""Forms. Each writes a line of the language, so the two can never differ."""
