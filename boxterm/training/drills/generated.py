"""The drills' random auctions as scenario files, which expect what this exchange does."""

from collections.abc import Callable
from functools import partial
from random import Random

from boxterm.language.printer import outcome_lines
from boxterm.scenarios.player import Player
from boxterm.scenarios.sandbox import Sandbox
from boxterm.scenarios.scenario import Scenario
from boxterm.training.drills import random_auctions as draw
from boxterm.training.drills.auction_setup import WAIT_OUT, AuctionSetup
from engine.protocol.events import OrderAccepted
from engine.protocol.terms import Mechanism

KINDS: dict[str, tuple[Callable[[Random], AuctionSetup], ...]] = {
    "facilitation": (
        *(draw.facilitation, draw.odd_facilitation, draw.facilitation_with_a_book),
        *(draw.stray_response, partial(draw.improved, Mechanism.FACILITATION)),
    ),
    "solicitation": (
        *(draw.solicitation, draw.customer_in_the_way, draw.deep_book),
        *(draw.behind_the_market, partial(draw.improved, Mechanism.SOLICITATION)),
    ),
    "pip": (
        *(draw.pip_at_two_prices, draw.pip_bettered, draw.pip_with_surrender),
        lambda rng: draw.pip(rng, draw.MAKER, draw.CUSTOMER, draw.MAKER),
        lambda rng: draw.pip(rng, draw.MAKER, draw.MAKER, draw.MAKER, quoting=2),
    ),
}


def scenario(kind: str, seed: int, number: int) -> str:
    """Each has a generator of its own, so asking for more leaves the earlier ones as they were."""
    rng = Random(f"{kind} {seed} {number}")
    lines = [*map(_labelled, rng.choice(KINDS[kind])(rng).script()), WAIT_OUT]
    sandbox = Sandbox()
    player = Player(sandbox)
    for _ in player.play(Scenario(kind, lines)):
        pass
    labels = {id: label for label, id in player.scope.order_labels.items()}
    for event in sandbox.take_events():
        if isinstance(event, OrderAccepted) and (record := sandbox.view.order(event.order)):
            head, dot, part = event.order.partition(".")
            lines += outcome_lines(labels.get(head, head) + dot + part, record)
    return "\n".join([f"# A generated {kind} auction: number {number} of seed {seed}.", *lines, ""])


def _labelled(line: str) -> str:
    """So that another system can name each order without knowing this exchange's ids."""
    name, _, rest = line.partition(": ")
    verb = rest.partition(" ")[0]
    noun = {"buy": "order", "sell": "order", "respond": "response", "quote": "quote"}.get(verb)
    return f"{line} as {name}_{noun}" if noun else line
