"""What each line of the language does at a seat. A new verb is carried out here, once."""

from collections.abc import Callable
from typing import assert_never

from boxterm.client.connection import Connection
from boxterm.client.process import EngineError
from boxterm.files import paths
from boxterm.files.textfiles import FileError
from boxterm.language import directives
from boxterm.language.directives import Statement
from boxterm.language.parser import parse
from boxterm.language.scope import USER, was_rejected
from boxterm.language.symbols import at_the_money
from boxterm.plaintext.reports import nbbo_text
from boxterm.scenarios.background import BackgroundScenario, skipped
from boxterm.scenarios.expectations import check
from boxterm.scenarios.scenario import Scenario
from boxterm.session import clock, handing_over, keys, teaching, varying
from boxterm.session.answers import Checked, Notice, Shown, Unavailable
from boxterm.session.responder import describe
from boxterm.session.session import Session
from engine.protocol import wire
from engine.protocol.commands import AddParticipant, Command, TradingCommand
from engine.protocol.wire import Reply

Then = Callable[[Reply], None] | None


def run_line(
    session: Session, line: str, then: Then = None
) -> directives.LookUp | directives.ShowLog | None:
    """A look-up changes nothing, so it is returned for the front end to show in its own way.

    `then` gets the exchange's reply, if the line has one.
    Raises LanguageError or Unavailable, with nothing done.
    """
    if session.connection.instructor and _is_about_others(parse(line), session.name):
        session.see_everything()
    if (statement := parse(line, session.scope)) is None:
        return None
    action, present, start = statement.action, session.front.present, session.requests.start
    match action:
        case wire.SetClock() | wire.StepClock():
            start(clock.change(session, action, then))
        case directives.Wait(duration):
            start(clock.wait(session, duration))
        case directives.RewindBy() | directives.RewindTo():
            session.submit(action.request(session.connection.now), then=then)
        case wire.Rewind(None, None):
            session.submit(wire.Rewind(auction=handing_over.own_auction(session)), then=then)
        case directives.Select(instrument):
            if was_rejected(instrument):
                raise Unavailable("That cannot be selected: its listing was rejected.")
            session.select(instrument)
            present(Shown(f"Selected {nbbo_text(session.board, instrument)}"))
        case directives.Standing() | directives.ResponseSize() if not session.can_trade:
            raise Unavailable("You are watching, and send no responses.")
        case directives.Standing():
            session.responder.standing.append(action)
            present(Notice(f"From now on you {describe(action)}."))
        case directives.StandingOff():
            session.responder.standing.clear()
            present(Notice("No standing responses."))
        case directives.ResponseSize(most):
            keys.set_size(session, most)
        case directives.Save():
            start(handing_over.save(session, action))
        case directives.WriteReport():
            handing_over.report(session, action)
        case directives.Vary():
            start(varying.by_line(session, action, statement.label))
        case directives.VaryOff():
            varying.stop(session)
        case directives.Undo() | directives.Redo():
            start(varying.travel(session, isinstance(action, directives.Undo)))
        case directives.RunScenario(path):
            _run_scenario(session, path)
        case directives.LoadChain(named):
            _load_chain(session, named)
        case directives.Teaching(step):
            raise Unavailable(f"'{step}' belongs in a lesson's file. Take one with: boxterm learn")
        case _ if isinstance(action, directives.ForAClass):
            start(teaching.carry_out(session, action))
        case _ if isinstance(action, directives.Expectation):
            present(Checked(check(action, session.scope, session.variations)))
        case _ if isinstance(action, directives.LookUp | directives.ShowLog):
            return action
        case _ if isinstance(action, Command | wire.Control):
            session.submit(action, statement.label, then)
        case _:
            assert_never(action)
    return None


def _is_about_others(statement: Statement | None, name: str) -> bool:
    action = statement.action if statement else None
    if isinstance(action, TradingCommand):
        return action.by not in (name, USER)
    return isinstance(action, AddParticipant | directives.Expectation | directives.Results)


def _load_chain(session: Session, named: tuple[str, ...]) -> None:
    from boxterm.chains.loading import load

    connection = session.connection
    if not (isinstance(connection, Connection) and connection.instructor):
        raise Unavailable("Only the instructor can load a chain here.")
    try:
        chain = load([paths.expanded(each) for each in named])
        session.lines.learn(Statement(chain.commands[0]), connection.request_all(chain.commands)[0])
    except (FileError, EngineError) as error:
        raise Unavailable(str(error)) from None
    if first := at_the_money(session.board, chain.roots):
        session.select(first)


def _run_scenario(session: Session, path: str) -> None:
    """One scenario holds the clock at a time, so it takes the place of any that is playing."""
    connection = session.connection
    if session.piped:
        raise Unavailable("'run' needs a running clock. With piped input, use --scenario FILE.")
    if not (isinstance(connection, Connection) and connection.instructor):
        raise Unavailable("Only the instructor can run a scenario here.")
    try:
        scenario = Scenario.load(paths.expanded(path))
        if scenario.is_a_lesson:
            raise Unavailable(f"That is a lesson. To give it to the class, type: assign {path}")
        session.close()
        playing = BackgroundScenario(scenario, connection.endpoint, connection.key)
    except (FileError, EngineError) as error:
        raise Unavailable(str(error)) from None
    session.adopt(playing)
    playing.start()
    session.front.present(Notice(f"Playing {skipped(scenario) or path}"))
