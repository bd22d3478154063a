"""What the lines of a class do: assign, ask, predict, show, start a round and hand out tickets."""

from datetime import UTC, datetime
from importlib.resources import files
from pathlib import Path

from msgspec import json
from msgspec.structs import replace

from boxterm.classroom.results import Results
from boxterm.errors import ExplainedError
from boxterm.files import paths
from boxterm.files.new_files import write_new
from boxterm.language import directives
from boxterm.language.errors import did_you_mean
from boxterm.picture import predictions
from boxterm.scenarios.scenario import Scenario
from boxterm.session import class_news, clock
from boxterm.session.answers import Notice, Unavailable
from boxterm.session.requests import Task
from boxterm.session.session import Session
from engine.protocol import posts, wire
from engine.protocol.commands import HoldTicket
from engine.protocol.explanations import Allocation, Reason
from engine.protocol.launch import random_seed
from engine.protocol.limits import MAX_MESSAGE_BYTES
from engine.protocol.posts import EVERYONE, INSTRUCTORS, Assigned
from engine.protocol.terms import Role
from engine.rulebook import book as rules

MOST_STEPS = 40  # in search of an auction to ask about


def carry_out(session: Session, line: directives.ForAClass) -> Task:
    if isinstance(line, directives.Predict):
        return _predict(session, line.answer)
    if not session.connection.instructor:
        raise Unavailable("Only the instructor can do that.")
    match line:
        case directives.Results(path):
            return _write_results(session, path)
        case directives.TicketForAll(ticket):
            return _hand_out(session, ticket)
    if not session.connection.posts:
        raise Unavailable("That is for a class. To hold one, run: boxterm serve")
    match line:
        case directives.Assign():
            return _assign(session, _assignment(line), line.names)
        case directives.Ask():
            return _ask(session)
        case directives.ShowAnswer():
            return _show(session)
    return _round(session, line)


def _assignment(line: directives.Assign) -> Assigned:
    if line.kind != "lesson":
        return Assigned(line.kind, line.name)
    folder = Path(str(files("boxterm"))) / "training" / "lessons"
    names = [path.stem.partition("-")[2] for path in folder.glob("*/*.box")]
    if line.name.casefold() in names:
        return Assigned("lesson", line.name.casefold())
    if not paths.exists(path := paths.expanded(line.name)):
        hint = did_you_mean(line.name, names) or "'boxterm learn --list' shows them."
        raise Unavailable(f"There is no lesson or file '{line.name}'. {hint}")
    try:
        scenario = Scenario.load(path)
    except ExplainedError as error:
        raise Unavailable(str(error)) from None
    assigned = Assigned("lesson", path.stem, tuple(scenario.written or scenario.lines))
    if not scenario.is_a_lesson:
        raise Unavailable(f"That is no lesson. To play it on this market, type: run {line.name}")
    if len(json.encode(assigned)) > MAX_MESSAGE_BYTES - 1024:
        raise Unavailable(f"A lesson to assign is at most {MAX_MESSAGE_BYTES // 1024 - 1} KB.")
    return assigned


def _assign(session: Session, assigned: Assigned, names: tuple[str, ...]) -> Task:
    here = [each.name for each in (yield wire.WhoIsHere()).room if each.score]
    for name in names:
        if name not in here:
            raise Unavailable(f"Nobody has joined as '{name}'. {did_you_mean(name, here)}")
    for name in names or [EVERYONE]:
        _accepted((yield wire.SendPost(name, assigned)))
    what = f"{assigned.kind} {assigned.name}".strip()
    session.front.present(Notice(f"The {what} is assigned to {', '.join(names) or 'everyone'}."))


def _ask(session: Session) -> Task:
    """Stops a millisecond before the end of the running auction, or of the next."""
    if (question := session.gradebook.question) and not question.shown:
        raise Unavailable("The room is still answering. To show the result, type: show")
    reply = yield wire.SetClock(paused=True)
    for _ in range(MOST_STEPS):
        live = [each.broadcast for each in session.board.auctions.values()]
        if running := [a for a in live if a.mechanism.is_block or a.mechanism.traits.has_primary]:
            left = running[0].ends - reply.time - 1
            if left <= 0:
                break
            reply = yield wire.StepClock(left)
        else:
            before, reply = reply.time, (yield from clock.step_to_an_auction(session))
            if reply.time == before:
                break
    if not running or running[0].ends - reply.time > 1:
        raise Unavailable("No auction is running or coming. Start one, and then type: ask")
    told = _accepted((yield wire.Preview(running[0].id))).explanation
    assert told
    instrument = session.board.instruments[told.instrument]
    _accepted((yield wire.SendPost(INSTRUCTORS, posts.Asked(told, instrument, reply.time + 1))))
    unallocated = replace(told, allocation=Allocation(Reason(rules.SEAT, ""), ()))
    _accepted((yield wire.SendPost(EVERYONE, posts.Asked(unallocated, instrument, reply.time + 1))))
    session.front.present(Notice("The room is predicting it. To show the result, type: show"))


def _show(session: Session) -> Task:
    question = session.gradebook.question
    if question is None or question.shown:
        raise Unavailable("No question is open. To show any auction, name it: show a1")
    own = (p.content for p in reversed(session.connection.posts) if p.to == INSTRUCTORS)
    told = next(each.auction for each in own if isinstance(each, posts.Asked))
    if session.connection.clock.paused and told.id in session.board.auctions:
        yield wire.StepClock(1)
    _accepted((yield wire.SendPost(EVERYONE, posts.Shown(question.number, told))))


def _predict(session: Session, answer: str) -> Task:
    question = session.gradebook.question
    if question is None or question.shown or session.name in question.answers:
        raise Unavailable("There is no question to answer.")
    try:
        shares = predictions.read_shares(answer, predictions.names_in(class_news.picture(question)))
    except predictions.Unreadable as error:
        raise Unavailable(str(error)) from None
    _accepted((yield wire.SendPost(INSTRUCTORS, posts.Predicted(question.number, shares))))
    session.front.present(Notice("Your answer is in."))


def _round(session: Session, line: directives.Round) -> Task:
    if line.duration is None:
        if posts.running_round(session.connection.posts) is None:
            raise Unavailable("No round is running. To start one, type: round 2m")
        _accepted((yield wire.EndRound()))
        return
    seed = random_seed() if line.seed is None else line.seed
    _accepted((yield wire.StartRound(line.duration, seed)))
    yield wire.SetClock(paused=session.piped)


def _hand_out(session: Session, ticket: HoldTicket) -> Task:
    seats = (
        each for each in (yield wire.WhoIsHere()).room if each.connected and not each.instructor
    )
    known = session.board.participants
    brokers = [
        each.name for each in seats if each.name in known and known[each.name].role is Role.OFP
    ]
    if not brokers:
        raise Unavailable("No trainee is here as an OFP.")
    for name in brokers:
        _accepted((yield replace(ticket, by=name)))
    session.front.present(Notice(f"The ticket went to {', '.join(brokers)}."))


def _write_results(session: Session, path: str | None) -> Task:
    room = _accepted((yield wire.WhoIsHere())).room
    scores, now = {each.name: each.score for each in room if each.score}, datetime.now(UTC)
    results = Results(now.isoformat(), session.gradebook, scores, session.connection.view)
    text = "\ufeff" + "".join(f"{line}\n" for line in results.csv_lines())
    try:
        written = write_new(
            Path(path) if path else None, f"results-{now:%Y%m%d-%H%M%S}", ".csv", text
        )
    except ExplainedError as error:
        raise Unavailable(str(error)) from None
    session.front.present(Notice(f"The results are in {written.absolute()}"))


def _accepted(reply: wire.Reply) -> wire.Reply:
    if reply.rejection:
        raise Unavailable(reply.rejection.text)
    return reply
