"""The clock, and looking things up."""

import re

from boxterm.language import directives, values
from boxterm.language.cursor import Cursor, Slot
from boxterm.language.errors import LanguageError
from boxterm.language.verbs import VERBS, Group, verb
from engine.protocol import wire
from engine.protocol.limits import MAX_QUANTITY
from engine.protocol.names import is_name
from engine.protocol.terms import Mechanism


@verb(Group.CLOCK, "wait DURATION", "Lets that much exchange time pass, such as `1s` or `250ms`.")
def wait(line: Cursor) -> directives.Wait:
    return directives.Wait(line.duration())


@verb(Group.CLOCK, "pause", "Stops the exchange clock. Commands still work.")
def pause(line: Cursor) -> wire.SetClock:
    return wire.SetClock(paused=True)


@verb(Group.CLOCK, "resume", "Starts the clock again.")
def resume(line: Cursor) -> wire.SetClock:
    return wire.SetClock(paused=False)


@verb(
    Group.CLOCK,
    "speed FACTOR",
    "Sets the speed of the clock. At `0.25`, a one-second auction lasts four seconds.",
)
def speed(line: Cursor) -> wire.SetClock:
    return wire.SetClock(speed=values.factor(line.take("a speed")))


@verb(
    Group.CLOCK,
    "step [DURATION]",
    "Pauses the clock and moves it on by the duration. Without one, it moves to the next start or "
    "end of an auction.",
)
def step(line: Cursor) -> wire.StepClock:
    return wire.StepClock(line.duration() if line.peek() else None)


@verb(Group.SCENE, "crowd on|off", "Starts or stops the crowd of simulated traders.")
def crowd(line: Cursor) -> wire.SetCrowd:
    return wire.SetCrowd(line.one_of(["on", "off"]) == "on")


@verb(Group.SCENE, "reveal on|off", "Shows you everyone's orders, hidden responses included.")
def reveal(line: Cursor) -> wire.Reveal:
    return wire.Reveal(line.one_of(["on", "off"]) == "on")


@verb(Group.SCENE, "remove NAME", "Disconnects that person, and frees their name for someone else.")
def remove(line: Cursor) -> wire.RemoveSeat:
    # Not looked up: an observer has a seat, and is no participant.
    return wire.RemoveSeat(line.take(Slot.PARTICIPANT).word)


@verb(
    Group.CLOCK,
    "rewind [LABEL | HH:MM:SS | DURATION]",
    "Goes back to just before an auction, to a time of day, or by a duration, and pauses. By "
    "itself it goes back to before the last auction.",
)
def rewind(line: Cursor) -> wire.Rewind | directives.RewindBy | directives.RewindTo:
    line.has_more(Slot.AUCTION)
    token, following = line.peek(), line.peek(1)
    if token is None:
        return wire.Rewind()
    if token.word[0].isalpha():
        return wire.Rewind(auction=line.auction())
    if following and following.text == ":":
        return directives.RewindTo(_time_of_day(line))
    return directives.RewindBy(line.duration())


def _time_of_day(line: Cursor) -> int:
    column, text = line.column, line.rest_of_line().partition("#")[0].strip()
    match = re.fullmatch(
        r"([01]?[0-9]|2[0-3]):([0-5][0-9]):([0-5][0-9])(?:[.,]([0-9]{1,3}))?", text
    )
    if match is None:
        raise LanguageError(column, f"'{text}' is not a time, such as 09:41:07 or 09:41:07.400.")
    hours, minutes, seconds = map(int, match.groups()[:3])
    return ((hours * 60 + minutes) * 60 + seconds) * 1000 + int((match[4] or "").ljust(3, "0"))


@verb(
    Group.SEAT,
    "save [LABEL] [to] [FILE]",
    "Writes a scenario file that repeats an auction and its variation. With no label, it saves "
    "the last auction or rejection.",
)
def save(line: Cursor) -> directives.Save:
    return directives.Save(*_auction_and_file(line))


@verb(
    Group.SEAT,
    "report [LABEL|all] [to] [FILE]",
    "Writes an auction and its variation as one HTML page. `report all` writes every auction so "
    "far.",
)
def report(line: Cursor) -> directives.WriteReport:
    everything = line.accept("all") is not None
    return directives.WriteReport(*_auction_and_file(line), everything)


@verb(Group.SEAT, "log [WORDS]", "Lists the latest commands and events that have all those words.")
def log(line: Cursor) -> directives.ShowLog:
    return directives.ShowLog(line.rest_of_line())


def _auction_and_file(line: Cursor) -> tuple[str | None, str | None]:
    auction = None
    line.has_more(Slot.AUCTION)
    first = _as_typed(line).split()[:1]
    if first and first[0].casefold() != "to" and is_name(first[0]):
        start = line.position
        try:
            auction = line.auction()
        except LanguageError as error:
            if line.peek() or re.fullmatch("[a-z][0-9]+", first[0].casefold()):  # meant as an id
                error.hint += f" For a file of that name: {line.tokens[0].word} to {first[0]}"
                raise
            line.position = start
    needs_path = line.peek() is None or _as_typed(line).casefold().split()[0] == "to"
    needs_path = needs_path and line.accept("to") is not None
    path = _as_typed(line)
    if needs_path and not path:
        raise LanguageError(line.column, "The line ends where a file's name should be.")
    line.position = len(line.tokens)
    return auction, path or None


def _as_typed(line: Cursor) -> str:
    """What is left of the line, up to a `#` that is a word of its own."""
    return re.split(r"\s#(?:\s|$)", line.line[line.column - 1 :])[0].strip() if line.peek() else ""


@verb(
    Group.SEAT, "select X", "Chooses the series or strategy that a line uses when it has no `in`."
)
def select(line: Cursor) -> directives.Select:
    return directives.Select(line.instrument())


@verb(Group.SEAT, "book [X]", "Shows BOX's book and the NBBO of a series or strategy.")
def book(line: Cursor) -> directives.ShowBook:
    named = (line.peek() and line.accept("in")) or line.has_more(Slot.INSTRUMENT)
    return directives.ShowBook(line.instrument() if named else line.instrument_in({}))


@verb(
    Group.SEAT,
    "chain [ROOT] [EXPIRY] [STRIKE] | from FILE [and FILE]",
    "Shows the calls and puts of one expiry, such as `Oct`, `Oct17`, `Jan 2027` or a date. `chain "
    "from FILE` instead loads a downloaded chain, at the file's prices.",
)
def chain(line: Cursor) -> directives.ShowChain | directives.LoadChain:
    if line.peek(1) and line.accept("from"):
        named = line.rest_of_line().split(" and ")
        return directives.LoadChain(tuple(each.strip("\"'") for each in named))
    column = line.column
    words = [line.take(Slot.CHAIN).word] if line.has_more(Slot.CHAIN) else []
    while line.peek():
        words.append(line.take("an expiry or a strike").word)
    return directives.ShowChain(line.scope.chain(words, column))


@verb(Group.SEAT, "orders", "Shows your open orders. In a scenario file it shows everyone's.")
def orders(line: Cursor) -> directives.ShowOrders:
    return directives.ShowOrders()


@verb(
    Group.SEAT,
    "positions",
    "Shows your positions and profit. In a scenario file it shows everyone's.",
)
def positions(line: Cursor) -> directives.ShowPositions:
    return directives.ShowPositions()


@verb(Group.SEAT, "auctions", "Lists the running auctions, and the latest that have ended.")
def auctions(line: Cursor) -> directives.ShowAuctions:
    return directives.ShowAuctions()


@verb(
    Group.SEAT,
    "why [LABEL]",
    "Explains what happened to an auction or an order. With no label, it explains the last one.",
)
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
    "size QTY|all",
    "Sets the most contracts that the response keys offer. `all` is the whole order.",
)
def size(line: Cursor) -> directives.ResponseSize:
    if line.accept("all"):
        return directives.ResponseSize(None)
    column, most = line.column, line.quantity()
    if not 0 < most <= MAX_QUANTITY:
        raise LanguageError(column, f"A size is from 1 to {MAX_QUANTITY:,}.")
    return directives.ResponseSize(most)


@verb(
    Group.SEAT,
    "standing CENTS|off [up-to QTY] [edge CENTS] [on MECHANISM]",
    "Responds to every auction for you, that many cents better than its price. `up-to` limits the "
    "size, `edge` is the fewest cents to gain against value, and `on` picks one kind of "
    "auction.",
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
