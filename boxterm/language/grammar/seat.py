"""The clock, and looking things up."""

from boxterm.language import directives, values
from boxterm.language.cursor import Cursor, Slot
from boxterm.language.verbs import VERBS, Group, verb
from engine.protocol import wire
from engine.protocol.terms import Mechanism


@verb(Group.CLOCK, "wait DURATION", "Lets exchange time pass: `1s`, `1.5s`, `250ms`.")
def wait(line: Cursor) -> directives.Wait:
    return directives.Wait(line.duration())


@verb(Group.CLOCK, "pause", "Stops the exchange clock. Commands still work.")
def pause(line: Cursor) -> wire.SetClock:
    return wire.SetClock(paused=True)


@verb(Group.CLOCK, "resume", "Starts the clock again.")
def resume(line: Cursor) -> wire.SetClock:
    return wire.SetClock(paused=False)


@verb(Group.CLOCK, "speed FACTOR", "Sets the clock's speed: at `0.25` the second takes four.")
def speed(line: Cursor) -> wire.SetClock:
    return wire.SetClock(speed=values.factor(line.take("a speed")))


@verb(
    Group.CLOCK,
    "step [DURATION]",
    "Pauses, and moves on by that much, or else to the next broadcast or deadline.",
)
def step(line: Cursor) -> wire.StepClock:
    return wire.StepClock(line.duration() if line.peek() else None)


@verb(Group.SCENE, "crowd on|off", "Starts or stops the simulated participants.")
def crowd(line: Cursor) -> wire.SetCrowd:
    return wire.SetCrowd(line.one_of(["on", "off"]) == "on")


@verb(Group.SEAT, "why [LABEL]", "Explains an auction or an order; by default the last one.")
def why(line: Cursor) -> directives.Why:
    return directives.Why(line.auction() if line.has_more(Slot.AUCTION) else None)


@verb(Group.SEAT, "rules [QUERY]", "Opens the rulebook, at a word or a paragraph.")
def rules(line: Cursor) -> directives.Rules:
    return directives.Rules(line.rest_of_line())


@verb(Group.SEAT, "help [VERB]", "Lists the commands, or describes one.")
def help_(line: Cursor) -> directives.Help:
    return directives.Help(line.one_of(VERBS) if line.peek() else line.accept(*VERBS))


@verb(
    Group.SEAT,
    "standing CENTS|off [up-to QTY] [edge CENTS] [on MECHANISM]",
    "Answers every broadcast that many cents better, when that leaves the edge against value.",
)
def standing(line: Cursor) -> directives.Standing | directives.StandingOff:
    if line.accept("off"):
        return directives.StandingOff()
    cents = line.quantity()
    options = line.options(
        {
            "up-to": line.quantity,
            "edge": line.quantity,
            "on": lambda: Mechanism(line.one_of(Mechanism.answerable())),
        }
    )
    return directives.Standing(
        cents, options.get("up-to"), options.get("edge", 0), options.get("on")
    )
