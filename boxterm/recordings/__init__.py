"""Finding and pruning recordings, and turning them into scenario files and data."""
