"""Carries out a line of the language at the user's seat."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from threading import Thread

from boxterm.client import one_key
from boxterm.client.process import EngineError
from boxterm.client.textfiles import FileError
from boxterm.language import directives, narration, standing
from boxterm.language.checking import check
from boxterm.language.parser import parse
from boxterm.language.podium import write_results
from boxterm.language.printer import seat_line
from boxterm.workstation.drawing.spans import Span
from boxterm.workstation.reference.help import HelpPage
from boxterm.workstation.reference.rulebook import open_rulebook
from boxterm.workstation.reference.why import open_explanation
from boxterm.workstation.state.desk import Desk, Unavailable
from engine.protocol.commands import Amend, Cancel, CancelAll, Command, Quote, TradingCommand
from engine.protocol.terms import Mechanism
from engine.protocol.times import clock_text
from engine.protocol.wire import Control, RemoveSeat, Reply, Reveal, Rewind, WhoIsHere


def run_line(desk: Desk, line: str, then: Callable[[Reply], None] | None = None) -> None:
    """Raises LanguageError or Unavailable, with nothing sent."""
    statement = parse(line, desk.scope)
    if statement is None:
        return
    action = statement.action
    if isinstance(action, directives.Why):
        found = narration.find_explanation(desk.view, action.subject)
        if found is None:
            raise Unavailable(f"There is nothing to explain about {action.subject or 'that'} yet.")
        open_explanation(desk, found)
    elif isinstance(action, directives.Help):
        desk.panels.sheet = HelpPage(desk, action.verb)
    elif isinstance(action, directives.Rules):
        open_rulebook(desk, action.query)
    elif isinstance(action, directives.Standing | directives.ResponseSize) and not desk.can_trade:
        raise Unavailable("You are watching, and send no responses.")
    elif isinstance(action, directives.Standing):
        desk.standing.append(action)
        desk.say(f"From now on you {standing.describe(action)}.")
    elif isinstance(action, directives.StandingOff):
        desk.standing.clear()
        desk.say("No standing responses.")
    elif isinstance(action, directives.ResponseSize):
        set_size(desk, action.most)
    elif isinstance(action, directives.Select | directives.ShowBook | directives.ShowChain):
        desk.select(action.instrument)
        desk.panels.show("book" if isinstance(action, directives.ShowBook) else "chain")
    elif isinstance(action, directives.Report):
        desk.panels.show("orders" if isinstance(action, directives.ShowOrders) else "positions")
    elif isinstance(action, directives.TimedRewind):
        control(desk, action.request(desk.connection.now))
    elif isinstance(action, directives.Save):
        _save(desk, action)
    elif isinstance(action, directives.Teaching):
        raise Unavailable(f"'{action.step}' belongs in a lesson's file.")
    elif isinstance(action, directives.RunScenario):
        try:
            desk.say(desk.podium.run(action.path))
        except (FileError, EngineError) as error:
            raise Unavailable(str(error)) from None
    elif isinstance(action, directives.Results):
        desk.send(WhoIsHere(), then=partial(_write_results, desk, action.path))
    elif isinstance(action, directives.Wait):
        raise Unavailable("Here time passes by itself. To move a paused clock, use 'step 1s'.")
    elif isinstance(action, directives.Expectation):
        if failure := check(action, desk.view, desk.last_reply):
            desk.complain(f"That does not hold: got {failure}")
        else:
            desk.say([Span("✓ ", "gain bold"), Span("That holds.")])
    elif isinstance(action, Command):
        submit(desk, action, statement.label, then)
    else:
        control(desk, action)


def set_size(desk: Desk, most: int | None) -> None:
    desk.size = most
    desk.say(one_key.size_text(most))


def _write_results(desk: Desk, name: str | None, reply: Reply) -> None:
    try:
        if not reply.rejection:
            desk.say(f"The results are in {write_results(reply.room, name).absolute()}")
    except FileError as error:
        desk.complain(f"{error.path}: {error.cause}")


def _told_when_done(desk: Desk, control: Control, reply: Reply) -> None:
    if reply.rejection:
        return
    if isinstance(control, Rewind):
        key = desk.keymap.key("pause")
        paused = f" Press {key} to play on." if desk.connection.clock.paused else ""
        before = f", before {control.auction}" if control.auction else ""
        desk.say(f"Back at {clock_text(reply.time)}{before}.{paused}")
        # An id that came later is free again, and must not inherit its old label.
        labels = desk.scope.order_labels
        for label in [each for each, id in labels.items() if not desk.scope.knows(id)]:
            del labels[label]
    elif isinstance(control, Reveal):
        desk.say(f"Everyone's responses are {'shown' if control.on else 'hidden again'}.")
    elif isinstance(control, RemoveSeat):
        desk.say(f"{control.name} is removed. Whoever joins under that name gets its positions.")


def _own_auction(desk: Desk) -> str | None:
    """The user's, while it is explained on screen; the crowd may have had another since."""
    shown = desk.explanation
    if shown and shown.mechanism in Mechanism.answerable() and shown.involves(desk.name):
        return shown.id
    return None


def control(desk: Desk, body: Control) -> None:
    if body == Rewind():
        body = Rewind(auction=_own_auction(desk))
    desk.send(body, then=partial(_told_when_done, desk, body))


def submit(
    desk: Desk,
    command: Command,
    label: str | None = None,
    then: Callable[[Reply], None] | None = None,
) -> None:
    """Sends a command, and acknowledges it on the message line."""

    def answered(reply: Reply) -> None:
        desk.last_reply = reply
        if reply.rejection is None:
            line = seat_line(command, desk.name, desk.board)
            subject = reply.subject if reply.subject not in line.split() else None
            suffix = f"  ({subject})" if subject not in (None, *desk.board.instruments) else ""
            desk.say([Span("✓ ", "gain bold"), Span(line), Span(suffix, "dim")])
        if then:
            then(reply)

    desk.send(command, label, answered)
    _stop_requoting(desk, command)


def _save(desk: Desk, wanted: directives.Save) -> None:
    recording = desk.connection.recording
    if recording is None:
        raise Unavailable("Only the instructor has the recording to save from.")

    auction = wanted.auction or _own_auction(desk)

    def write() -> None:
        from boxterm.recordings.saving import save  # with the whole market: too slow for start-up
        from engine.recording import RecordingError

        try:
            saved = save(recording, auction, Path(wanted.path) if wanted.path else None)
        except (RecordingError, FileError) as error:
            desk.complain(str(error))
        else:
            desk.say([Span("✓ ", "gain bold"), Span(f"Saved to {saved}")])

    # What comes before a reply is on disk. The thread keeps the keys working meanwhile.
    if not desk.ask(WhoIsHere(), lambda _: Thread(target=write).start()):
        raise Unavailable("Not saved: the engine is disconnected.")
    desk.say("Saving…")


def _stop_requoting(desk: Desk, command: Command) -> None:
    """What the user quotes or cancels by hand is not then quoted over."""
    if not isinstance(command, TradingCommand) or command.by != desk.name:
        return
    record = None
    if isinstance(command, Cancel | Amend):
        quote = command.order.partition(".")[0]
        record = desk.blotter.find(f"{quote}.bid") or desk.blotter.find(f"{quote}.ask")
    if isinstance(command, CancelAll) and command.instrument is None:
        desk.quoting.series.clear()
    elif isinstance(command, Quote | CancelAll):
        desk.quoting.series.pop(command.instrument or "", None)
    elif record:
        desk.quoting.series.pop(record.terms.instrument, None)
