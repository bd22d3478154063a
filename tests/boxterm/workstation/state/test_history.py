"""The samples behind the charts."""

from boxterm.workstation.state.history import MOST_SAMPLES, Trace


def test_a_trace_spans_a_whole_day_in_bounded_memory():
    trace, day = Trace(), 8 * 3600_000
    for now in range(0, day + 1, 500):
        trace.record(now, now)
    assert MOST_SAMPLES // 2 <= len(trace.samples) <= MOST_SAMPLES
    assert trace.samples == list(range(0, day + 1, trace.interval))
