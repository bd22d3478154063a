"""Running a scenario file, in this process or on a live engine."""
