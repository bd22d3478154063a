"""The pages that are searched as the user types."""
