"""Finding the latest recording, and pruning the oldest."""

import os

import pytest

from boxterm.cli.options.market import MarketOptions
from boxterm.files import paths
from boxterm.recordings import library, pruning
from engine.recording import Recorder, RecordingError


def begin(number, automatic="yes", name=None):
    """Of just over a megabyte."""
    recorder = Recorder(paths.recordings() / (name or f"20270101-09300{number}-abcd.boxrec"))
    recorder.describe(automatic=automatic, padding="x" * pruning.MB)
    recorder.commit()
    return recorder


def finished(number, **options):
    recorder = begin(number, **options)
    recorder.close()
    os.utime(recorder.path, (number, number))
    return recorder.path


def test_the_latest_is_found_wherever_it_was_recorded(tmp_path):
    with pytest.raises(RecordingError, match="no recording yet"):
        library.find(None)
    older, newer = finished(1), finished(2)
    assert (library.find(None), library.find(older)) == (newer, older)
    with MarketOptions.read(0, tmp_path / "mine.rec").start_engine(crowd=False) as engine:
        assert engine.endpoint
        library.remember(tmp_path / "never-started.rec")
        assert library.find(None) == tmp_path / "mine.rec"
    (tmp_path / "mine.rec").unlink(missing_ok=True)
    assert library.find(None) == newer


def test_the_oldest_go_until_the_rest_fit():
    files = [finished(number) for number in (3, 1, 4, 2)]
    assert pruning.prune(paths.recordings(), 0) == pruning.prune(paths.recordings(), 5) == []
    assert pruning.prune(paths.recordings(), 3) == [files[1], files[3]]
    assert sorted(paths.recordings().iterdir()) == [files[0], files[2]]


def test_what_is_named_running_foreign_or_newest_is_kept():
    running = begin(1)
    for part in paths.recordings().iterdir():
        os.utime(part, (1, 1))
    foreign = paths.recordings() / "20270101-093000-abcd.boxrec"
    foreign.write_bytes(b"x" * pruning.MB)
    kept = [finished(2, automatic="no"), finished(3, name="renamed.boxrec"), finished(5)]
    old = finished(4)
    assert pruning.prune(paths.recordings(), 1) == [old]
    assert all(each.exists() for each in [*kept, foreign, running.path])
    running.close()


def test_starting_an_engine_prunes_to_the_setting(home, monkeypatch):
    asked = []
    monkeypatch.setattr(pruning, "prune_soon", asked.append)
    (home / "config.toml").write_text("recordings-mb = 7")
    with MarketOptions.read(0, None).start_engine(crowd=False):
        assert asked == [7]
