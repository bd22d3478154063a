"""The command language: one parser for the command bar and for scenario files."""
