"""Recordings: SQLite files of every command, the crowd's included, and what it led to."""

from engine.recording.files import RecordingError
from engine.recording.reader import Recording
from engine.recording.writer import Recorder

__all__ = ["Recorder", "Recording", "RecordingError"]
