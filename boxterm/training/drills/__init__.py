"""Drills: questions without end, each a generated scenario that the engine itself marks."""
