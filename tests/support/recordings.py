"""Recordings made as the engine makes them, without its process or its clock."""

from boxterm.scenarios.player import Player
from boxterm.scenarios.sandbox import Sandbox
from boxterm.scenarios.scenario import Scenario
from engine.host.exchange import Exchange
from engine.protocol.crowd import CrowdSettings
from engine.protocol.wire import Reply
from engine.recording import Recorder


class Studio:
    """A stage for scenarios that records what is played on it."""

    def __init__(self, path, exchange=None):
        self.exchange, self.recorder = exchange or Exchange(), Recorder(path)
        self.view = self.exchange.view

    def request(self, command):
        outcome = self.exchange.submit(self.exchange.now, command)
        return Reply(0, self.exchange.now, outcome.subject, outcome.rejection)

    def wait(self, duration):
        self.exchange.run_until(self.exchange.now + duration)
        self.recorder.waiting += self.exchange.take_journal()
        self.recorder.commit(self.exchange.core)

    def play(self, text):
        self.view.keeps_everything = True
        list(Player(self).play(Scenario("scene", text.splitlines())))
        self.wait(0)

    def close(self):
        self.recorder.close()
        return self.recorder.path


def record_scenario(path, text):
    studio = Studio(path)
    studio.play(text)
    return studio.close()


def record_crowd(path, seed, preset, seconds):
    studio = Studio(path, Exchange(seed, CrowdSettings(preset)))
    studio.exchange.set_crowd(True)
    for _ in range(seconds):
        studio.wait(1000)
    return studio.close()


def failures(lines):
    played = Player(Sandbox()).play(Scenario("exported", list(lines)))
    return [(each.number, each.text, each.failure) for each in played if each.failure]
