"""What an OFP did, in words and as a scenario. Each case can fall on either side of a rule."""

from collections.abc import Callable
from random import Random

from boxterm.training.drills.auction_setup import SERIES
from engine.protocol.limits import SOLICITATION_SIZE
from engine.protocol.prices import dollars
from engine.protocol.terms import BUY, SELL


class ConductCase:
    def __init__(self, rng: Random) -> None:
        self.rng, self.now = rng, 0
        self.side, self.price = rng.choice((BUY, SELL)), rng.randrange(60, 285, 5)
        self.size = rng.randrange(SOLICITATION_SIZE, 2 * SOLICITATION_SIZE + 1, 100)
        self.order = f"{self.side} {self.size} @ {dollars(self.price)}"
        self.contra = f"{self.side.opposite} {self.size} @ {dollars(self.price)}"
        self.better = dollars(self.price - self.side.sign * rng.randint(1, 3))
        self.told: list[tuple[int, str]] = []
        self.script = [
            *(f"participant {each}" for each in ("ofp1 ofp", "firm ofp", "mm1 mm")),
            "participant sister ofp affiliate-of ofp1",
            f"{SERIES.replace('XYZ', 'ABC')} as other",
            f"{SERIES.replace('call', 'put')} as puts",
            SERIES,
            f"away 100 @ {dollars(self.price - 5)} / 100 @ {dollars(self.price + 5)}",
        ]

    def then(self, sentence: str, *lines: str) -> None:
        self.told.append((self.now, sentence))
        self.script += lines

    def wait(self, *choices: int) -> None:
        pause = self.rng.choice(choices)
        self.now += pause
        self.script.append(f"wait {pause}ms")

    def either(self) -> bool:
        return self.rng.random() < 0.5

    def receive(self) -> None:
        self.then(
            f"ofp1 receives a customer's order to {self.order} in XYZ calls.",
            f"ofp1: ticket {self.order} as t",
        )

    def facilitate(self, sentence: str, ticket: str = "") -> None:
        self.then(sentence, f"ofp1: facilitate {self.order} {ticket} as a")

    def notify(self) -> None:
        self.then("ofp1 gives its customers written notice of Solicitations.", "ofp1: notify")

    def solicit(self, contra: str, ticket: str = "") -> None:
        who = "an affiliate of its own" if contra == "sister" else "an unrelated firm"
        self.then(
            f"ofp1 starts a Solicitation to {self.order}, with {who} on the other side.",
            f"ofp1: solicit {self.order} with {contra} {ticket}",
        )


def principal(case: ConductCase) -> None:
    own = (
        f"ofp1 enters an order of its own to {case.contra}.",
        f"ofp1: {case.contra} for broker-dealer",
    )
    if case.either():
        case.then(f"ofp1 books a customer's order to {case.order}.", f"ofp1: {case.order}")
        case.wait(200, 600, 950, 1000, 1200, 3000)
        case.then(f"{own[0]} They trade.", own[1])
    else:
        case.then(*own)
        case.wait(200, 600, 950, 1000, 1200, 3000)
        case.receive()
        case.wait(300, 1500, 4000)
        case.then("ofp1 enters that order, and the two trade.", f"ofp1: {case.order} ticket t")


def solicited(case: ConductCase) -> None:
    case.then(f"ofp1 books a customer's order to {case.order}.", f"ofp1: {case.order}")
    case.wait(100, 500, 900, 1000, 1100, 2500)
    case.then(
        f"A firm that ofp1 solicited enters an order to {case.contra}. They trade.",
        f"firm: {case.contra} for broker-dealer solicited-by ofp1",
    )


def reentry(case: ConductCase) -> None:
    case.facilitate(f"ofp1 starts a Facilitation for a customer, to {case.order}.")
    case.wait(200, 400)
    case.then(
        f"A market maker {case.side.opposite.noun}s 50 @ {case.better} on the book.",
        f"mm1: {case.side.opposite} 50 @ {case.better} as better",
    )
    case.wait(100, 300)
    case.then("ofp1 cancels the Facilitation.", "ofp1: cancel a")
    case.wait(2000, 5000)
    if case.either():
        case.then("The market maker cancels.", "mm1: cancel better")
    else:
        case.then(
            f"ofp1 takes the 50 @ {case.better} for the customer.",
            f"ofp1: {case.side} 50 @ {case.better}",
        )
    case.wait(1000, 8000)
    case.facilitate(f"ofp1 starts a Facilitation at {dollars(case.price)} again.")


def affiliate(case: ConductCase) -> None:
    case.notify()
    case.wait(5000, 20_000)
    case.solicit("sister" if case.either() else "firm")


def notice(case: ConductCase) -> None:
    acts: list[Callable[[], object]] = [case.notify, lambda: case.solicit("firm")]
    case.rng.shuffle(acts)
    acts[0]()
    case.wait(2000, 15_000)
    acts[1]()


def disclosure(case: ConductCase) -> None:
    case.notify()
    case.wait(5000, 20_000)
    case.receive()
    case.wait(1000, 3000)
    if case.either():
        case.then("ofp1 tells a market maker its terms.", "ofp1: tell mm1 t")
    else:
        case.then("ofp1 tells its terms to the firm that it is soliciting.", "ofp1: tell firm t")
    case.wait(2000, 9000)
    case.solicit("firm", "ticket t")


def hedge(case: ConductCase) -> None:
    case.receive()
    case.wait(1000, 4000)
    name, label = case.rng.choice((("XYZ puts", "puts"), ("XYZ puts", "puts"), ("ABC", "other")))
    trade = f"ofp1: buy 200 @ 1.00 for broker-dealer in {label}"
    sentence = f"ofp1 bids for 200 options of its own in {name}."
    if case.either():
        case.script += ["stock XYZ 50.00", "stock ABC 50.00"]
        sentence = f"ofp1 {case.side}s 5,000 shares of {name[:3]} for itself."
        trade = f"ofp1: shares {case.side} 5000 {name[:3]}"
    acts = [
        lambda: case.then(sentence, trade),
        lambda: case.facilitate("ofp1 starts a Facilitation for the customer.", "ticket t"),
    ]
    case.rng.shuffle(acts)
    acts[0]()
    case.wait(300, 2000, 10_000)
    acts[1]()
