"""The pages that explain: the help, the rulebook and Why."""
