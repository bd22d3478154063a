from engine.recording import checkpoints
from tests.simulation.simulation import main, simulate


def test_a_whole_exchange_keeps_its_invariants():
    counts = simulate(3, steps=200).counts
    assert all(counts[each] for each in ("Traded", "AuctionEnded", "drop", "crash"))


def test_a_seed_gives_the_same_run_again():
    assert simulate(5, steps=40).digest == simulate(5, steps=40).digest != simulate(6, 1).digest


def test_a_restart_that_forgets_something_is_caught_and_its_seed_printed(monkeypatch, capsys):
    def forgetful(recording, position):
        core, parting = restore(recording, position)
        core.market.state.trades += 1
        return core, parting

    restore = checkpoints.restore
    monkeypatch.setattr(checkpoints, "restore", forgetful)
    assert main(0, seed=3) == 1
    assert "scripts/simulate 0 3" in capsys.readouterr().out
