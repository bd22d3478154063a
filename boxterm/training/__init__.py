"""Lessons, drills and the record of how a trainee is doing."""
