"""Sets the fills of another system beside those of this exchange."""
