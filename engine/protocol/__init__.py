"""Everything that crosses the wire or is stored. Prices are cents, times are milliseconds."""
