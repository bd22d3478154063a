"""The command language: parsing, printing and completing a line."""
