"""What an OFP did, in words and as a scenario. Each story can fall on either side of a rule."""

from collections.abc import Callable
from random import Random

from boxterm.training.drills.scene import SERIES
from engine.protocol.prices import dollars
from engine.protocol.terms import BUY, SELL


class Story:
    def __init__(self, rng: Random) -> None:
        self.rng, self.now = rng, 0
        self.side, self.price = rng.choice((BUY, SELL)), rng.randrange(60, 285, 5)
        self.size = rng.randrange(500, 1001, 100)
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


def principal(story: Story) -> None:
    own = (
        f"ofp1 enters an order of its own to {story.contra}.",
        f"ofp1: {story.contra} for broker-dealer",
    )
    if story.either():
        story.then(f"ofp1 books a customer's order to {story.order}.", f"ofp1: {story.order}")
        story.wait(200, 600, 950, 1000, 1200, 3000)
        story.then(f"{own[0]} They trade.", own[1])
    else:
        story.then(*own)
        story.wait(200, 600, 950, 1000, 1200, 3000)
        story.receive()
        story.wait(300, 1500, 4000)
        story.then("ofp1 enters that order, and the two trade.", f"ofp1: {story.order} ticket t")


def solicited(story: Story) -> None:
    story.then(f"ofp1 books a customer's order to {story.order}.", f"ofp1: {story.order}")
    story.wait(100, 500, 900, 1000, 1100, 2500)
    story.then(
        f"A firm that ofp1 solicited enters an order to {story.contra}. They trade.",
        f"firm: {story.contra} for broker-dealer solicited-by ofp1",
    )


def reentry(story: Story) -> None:
    story.facilitate(f"ofp1 starts a Facilitation for a customer, to {story.order}.")
    story.wait(200, 400)
    story.then(
        f"A market maker {story.side.opposite.noun}s 50 @ {story.better} on the book.",
        f"mm1: {story.side.opposite} 50 @ {story.better} as better",
    )
    story.wait(100, 300)
    story.then("ofp1 cancels the Facilitation.", "ofp1: cancel a")
    story.wait(2000, 5000)
    if story.either():
        story.then("The market maker cancels.", "mm1: cancel better")
    else:
        story.then(
            f"ofp1 takes the 50 @ {story.better} for the customer.",
            f"ofp1: {story.side} 50 @ {story.better}",
        )
    story.wait(1000, 8000)
    story.facilitate(f"ofp1 starts a Facilitation at {dollars(story.price)} again.")


def affiliate(story: Story) -> None:
    story.notify()
    story.wait(5000, 20_000)
    story.solicit("sister" if story.either() else "firm")


def notice(story: Story) -> None:
    acts: list[Callable[[], object]] = [story.notify, lambda: story.solicit("firm")]
    story.rng.shuffle(acts)
    acts[0]()
    story.wait(2000, 15_000)
    acts[1]()


def disclosure(story: Story) -> None:
    story.notify()
    story.wait(5000, 20_000)
    story.receive()
    story.wait(1000, 3000)
    if story.either():
        story.then("ofp1 tells a market maker its terms.", "ofp1: tell mm1 t")
    else:
        story.then("ofp1 tells its terms to the firm that it is soliciting.", "ofp1: tell firm t")
    story.wait(2000, 9000)
    story.solicit("firm", "ticket t")


def hedge(story: Story) -> None:
    story.receive()
    story.wait(1000, 4000)
    name, label = story.rng.choice((("XYZ puts", "puts"), ("XYZ puts", "puts"), ("ABC", "other")))
    trade = f"ofp1: buy 200 @ 1.00 for broker-dealer in {label}"
    acts = [
        lambda: story.then(f"ofp1 bids for 200 options of its own in {name}.", trade),
        lambda: story.facilitate("ofp1 starts a Facilitation for the customer.", "ticket t"),
    ]
    story.rng.shuffle(acts)
    acts[0]()
    story.wait(300, 2000, 10_000)
    acts[1]()
