"""Reads option chains from the tables that people download."""
