from engine.host.exchange import Exchange
from engine.protocol.commands import SetPhase
from engine.protocol.events import Rejected, Traded
from engine.protocol.terms import Mechanism, Phase


def test_the_crowd_uses_the_rulebook_through_a_halt_and_a_night():
    exchange = Exchange(1)
    exchange.set_crowd(True)
    phases = (Phase.HALT, Phase.OPEN, Phase.CLOSE, Phase.PRE_OPEN, Phase.OPEN)
    for number, phase in enumerate(phases):
        exchange.submit(150_000 + number * 20_000, SetPhase(phase))
    exchange.run_until(300_000)
    journal = exchange.take_journal()
    events = [event for entry in journal for event in entry.events]
    traded = {event.mechanism for event in events if isinstance(event, Traded)}
    assert traded >= {Mechanism.PIP, Mechanism.BOOK, Mechanism.OPENING, Mechanism.CROSS}
    refused = [event.reason.text for event in events if isinstance(event, Rejected)]
    assert len(refused) <= 3, refused
