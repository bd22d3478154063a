"""Lessons: scenario files with tasks, played in the workstation. Each track is a folder."""
