"""Any auction of a recording, and any whole recording, becomes a scenario that passes."""

from pathlib import Path

import pytest

from boxterm.recordings import exporting, saving
from engine.protocol.commands import Amend, Respond
from engine.protocol.crowd import Preset
from engine.recording import Recording, RecordingError, writer
from tests.support import random_commands, random_strategies
from tests.support.recordings import Studio, failures, record_crowd, record_scenario
from tests.support.scenario_files import FILES

CLUTTERED = """
participant ofp1 ofp
participant ofp2 ofp
participant mm1 mm
participant idle mm
series XYZ 2027-01-15 55 put
idle: quote 10 @ 5.00 / 10 @ 5.50
series XYZ 2027-01-15 50 call
away 100 @ 2.00 / 100 @ 2.10
idle: quote 10 @ 1.50 / 10 @ 2.50
ofp2: sell 20 @ 2.05
wait 7s
ofp1: facilitate buy 100 @ 2.05
wait 400ms
mm1: respond 30 @ 2.04
mm1: respond 101 @ 2.04
idle: quote 10 @ 1.60 / 10 @ 2.50
"""


@pytest.fixture(autouse=True)
def frequent_checkpoints(monkeypatch):
    monkeypatch.setattr(writer, "ENTRIES_BETWEEN_CHECKPOINTS", 200)


def check_everything(path):
    """Returns the saved auctions."""
    with Recording(path) as recording:
        assert failures(exporting.box(recording)) == []
        ended = [each for each in recording.auctions() if each.last is not None]
        saved = [saving.scenario_lines(recording, each) for each in ended]
    for lines in saved:
        assert failures(lines) == []
        assert any(line.startswith("expect fill agency ") for line in lines)
    return saved


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("preset", Preset)
def test_crowd_runs(tmp_path, preset, seed):
    seconds = {Preset.CALM: 40, Preset.NORMAL: 25}.get(preset, 12)
    saved = check_everything(record_crowd(tmp_path / "a.boxrec", seed, preset, seconds))
    assert 0 < max(map(len, saved)) <= 90


@pytest.mark.parametrize("name", FILES)
def test_every_scenario_once_it_is_recorded(tmp_path, name):
    text = FILES[name].read_text(encoding="utf-8")
    check_everything(record_scenario(tmp_path / "a.boxrec", text))


@pytest.mark.parametrize("seed", range(6))
def test_random_commands_good_and_bad(tmp_path, seed):
    studio, kit = Studio(tmp_path / "a.boxrec"), random_commands if seed % 2 else random_strategies
    for command in kit.SCENE:
        studio.wait(command) if isinstance(command, int) else studio.request(command)
    source = kit.RandomCommands if seed % 2 else kit.RandomStrategies
    commands = source(seed, studio.exchange.market)
    for _ in range(150):
        command = commands.next()
        studio.wait(command) if isinstance(command, int) else studio.request(command)
    studio.wait(5000)
    assert check_everything(studio.close())


def test_the_auction_and_its_market_are_saved_while_the_recording_runs(tmp_path):
    studio = Studio(tmp_path / "a.boxrec")
    studio.play(CLUTTERED + "wait 1s")
    saved = saving.save(studio.recorder.path, None, tmp_path)
    studio.close()
    assert saved.name == "facilitation-a1.box"
    # Sec. 31(a)(iii): the better price, then the customer, and the OFP has the rest.
    assert [each for each in saved.read_text().splitlines() if each and each[0] != "#"] == [
        "participant ofp1 ofp",
        "participant ofp2 ofp",
        "participant mm1 mm",
        "participant idle mm",
        "series XYZ 2027-01-15 50 call",
        "idle: quote 10 @ 1.50 / 10 @ 2.50",
        "ofp2: sell 20 @ 2.05 for customer as ofp2-order",
        "away 100 @ 2.00 / 100 @ 2.10",
        "ofp1: facilitate buy 100 @ 2.05 as agency",
        "wait 400ms",
        "mm1: respond 30 @ 2.04 as mm1-response",
        "mm1: respond 101 @ 2.04",
        "expect rejected",
        "idle: quote 10 @ 1.60 / 10 @ 2.50",
        "wait 600ms",
        "expect fill agency 30 @ 2.04 + 70 @ 2.05",
        "expect status agency filled",
        "expect fill agency.contra 50 @ 2.05",
        "expect fill mm1-response 30 @ 2.04",
        "expect fill ofp2-order 20 @ 2.05",
    ]


def test_no_file_is_overwritten(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = record_scenario(tmp_path / "a.boxrec", CLUTTERED + "wait 1s")
    names = [saving.save(path, "A1", None).name for _ in range(2)]
    assert names == ["facilitation-a1.box", "facilitation-a1-2.box"]
    (tmp_path / "mine.box").write_text("mine")
    with pytest.raises(RecordingError, match=r"mine\.box: it already exists"):
        saving.save(path, None, tmp_path / "mine")
    assert (tmp_path / "mine.box").read_text() == "mine"


@pytest.mark.parametrize(
    ("id", "cause"), [("a1", "Facilitation a1 has not ended yet"), ("a9", "no auction a9")]
)
def test_an_auction_that_cannot_be_saved(tmp_path, id, cause):
    with pytest.raises(RecordingError, match=cause):
        saving.save(record_scenario(tmp_path / "a.boxrec", CLUTTERED), id, tmp_path)
    assert not list(tmp_path.glob("*.box"))


def test_an_auction_goes_by_the_id_of_its_order_too(tmp_path):
    text = CLUTTERED + "wait 1s\nset upip on\nofp1: buy 5 @ 2.10\nwait 3s"
    path = record_scenario(tmp_path / "a.boxrec", text)
    assert saving.save(path, "o2", tmp_path).name == "upip-a2.box"


@pytest.mark.parametrize("target", ["~no-such-user/a.box", "x" * 300], ids=["home", "long"])
def test_a_path_that_cannot_be_used(tmp_path, monkeypatch, target):
    monkeypatch.chdir(tmp_path)
    path = record_scenario(tmp_path / "a.boxrec", CLUTTERED + "wait 1s")
    with pytest.raises(RecordingError, match=f"Cannot save to {target}"):
        saving.save(path, None, Path(target))


@pytest.mark.parametrize(
    ("lines", "owner", "order"),
    [
        ("", "mm1", "r3-1"),
        # This one has traded in part, and is exposed for the rest.
        ("wait 1s\nofp1: buy 20 @ 2.10\nmm1: respond 5 @ 2.10", "ofp1", "o2"),
    ],
)
def test_an_amendment_of_nothing_is_left_out(tmp_path, lines, owner, order):
    studio = Studio(tmp_path / "a.boxrec")
    studio.play(CLUTTERED + lines)
    assert studio.request(Amend(owner, order)).rejection is None
    studio.wait(1000)
    assert not any("amend" in line for each in check_everything(studio.close()) for line in each)


def test_a_response_from_nobody_known_is_left_out(tmp_path):
    studio = Studio(tmp_path / "a.boxrec")
    studio.play(CLUTTERED)
    [auction] = studio.exchange.market.state.auctions
    assert studio.request(Respond("stranger", 10, 2_04, auction)).rejection
    studio.wait(1000)
    [lines] = check_everything(studio.close())
    assert "stranger" not in "".join(lines)
