"""A seat in a class. A trainee leaves the market for each assignment or question."""

from collections.abc import Callable
from contextlib import ExitStack, suppress
from functools import partial

from boxterm.classroom.gradebook import Gradebook, Work
from boxterm.client import joining
from boxterm.client.connection import Connection, Disconnected
from boxterm.client.joining import JoinCode
from boxterm.errors import ExplainedError
from boxterm.scenarios.scenario import Scenario
from boxterm.session.answers import Unavailable
from boxterm.training.classwork.sittings import AssignedDrill, AssignedExam, RoomQuestion
from boxterm.training.drills.screen import QuestionScreen
from boxterm.training.drills.sitting import Sitting
from boxterm.training.lessons import lesson
from boxterm.training.lessons.course import Course
from boxterm.training.progress import Progress
from boxterm.workstation.modes.mode import AppControls, Mode
from boxterm.workstation.modes.welcome import WelcomeScreen
from boxterm.workstation.state.desk import Desk
from engine.protocol import posts
from engine.protocol.terms import Role
from engine.protocol.wire import SendPost
from engine.view.blotter import Tally


class ClassSeat(Mode):
    """With no role it asks for one, unless it only watches. `trainee` is whose progress it is."""

    _app: AppControls

    def __init__(
        self, code: JoinCode, name: str, role: Role | None, watches: bool, trainee: str
    ) -> None:
        self._code, self._name, self._role, self._watches = code, name, role, watches
        self._trainee, self._open = trainee, ExitStack()
        self.connection: Connection | None = None
        self.book, self.earlier = Gradebook(), Tally()
        self._desk: Desk | None = None  # None while the trainee is away from the market
        self._sitting: Sitting | None = None
        self._courses: dict[int, Course] = {}
        self._working_on: Work | None = None
        self._progress: Progress | None = None

    def start(self, app: AppControls) -> None:
        self._app = app

        def choose(role: Role | None) -> None:
            app.attempt(partial(self._take_seat, role))

        if self._role or self._watches:
            choose(self._role)
        else:
            app.show(WelcomeScreen(choose, None))

    def close(self) -> None:
        self._open.close()

    def _take_seat(self, role: Role | None) -> None:
        seat = joining.take_seat(self._code, self._name, role)
        self.connection = connection = self._open.enter_context(seat)
        self.earlier = connection.view.blotter(connection.name).tally.copy()
        desk = self._to_the_market()
        if connection.instructor:
            desk.runs_a_class = True
            self._open.callback(desk.session.close)
            desk.panels.sheet = None if role else desk.panels.pages["room"]
        elif role:
            self.book = Gradebook(connection.posts)
            self._app.each_frame(self._follow)
            if (question := self.book.question) and not question.shown:
                self._predict()
            elif not posts.running_round(connection.posts):
                self._go_on()

    def _follow(self) -> None:
        connection = self.connection
        assert connection
        if self._desk is None:
            connection.poll()
            connection.replies.clear()
            if connection.dismissal:
                self._to_the_market()
        for post in connection.posts[self.book.read :]:
            self.book.take(post)
            sitting = self._sitting
            match post.content:
                case posts.Asked():
                    self._predict()
                case posts.Shown() if isinstance(sitting, RoomQuestion):
                    sitting.has_news = True
                case posts.ExamQuestion() | posts.ExamMarked() if isinstance(sitting, AssignedExam):
                    if post.content.about == sitting.work.number:
                        sitting.take(post.content)
                case posts.RoundStarted() if self._desk is None:
                    self._to_the_market()
                case posts.Assigned() if self._working_on is None:
                    if not (isinstance(sitting, RoomQuestion) and not sitting.question.shown):
                        self._go_on()

    def _to_the_market(self) -> Desk:
        assert self.connection
        self._sitting = self._working_on = None
        desk = self._desk = self._app.seat(self.connection)
        desk.open_assignment = self._open_assignment
        if self._waiting():
            desk.say(f"To go back to your assignment, press {desk.keymap.key('assignment')}.", True)
        return desk

    def _waiting(self) -> list[Work]:
        return [each for each in self.book.work_of(self._name) if not each.is_done]

    def _open_assignment(self) -> None:
        if not self._waiting():
            raise Unavailable("Nothing that you were assigned is left to do.")
        self._go_on()

    def _go_on(self, done: Work | None = None) -> None:
        """To the oldest assignment that is left, or else to the market."""
        waiting = [each for each in self._waiting() if each is not done]
        if not waiting:
            if self._desk is None:
                self._to_the_market()
            return
        try:
            self._begin(waiting[0])
        except ExplainedError as error:
            self._to_the_market().complain(
                f"The {waiting[0].title} cannot be opened: {error}", True
            )

    def _begin(self, work: Work) -> None:
        over = partial(self._over, work)
        if work.what.kind == "exam":
            self._ask(AssignedExam(work, self._name, self._send, self._own_progress()), over)
        elif work.what.kind == "drill":
            self._ask(AssignedDrill(work, self._send, self._own_progress()), over)
        else:
            course = self._courses.get(work.number) or self._course(work)
            self._desk = self._sitting = None
            course.resume(self._app)
        self._working_on = work

    def _course(self, work: Work) -> Course:
        name, lines = work.what.name, list(work.what.lines)
        found = [lesson.read(Scenario.of(name, lines), name)] if lines else lesson.shipped()
        if not (found := [each for each in found if each.name == name]):
            raise ExplainedError("This copy of boxterm does not have that lesson.")

        def tried(part: str, passed: bool, rules: list[str], finished: bool) -> None:
            self._send(posts.Tried(work.number, part, passed, tuple(rules), finished))

        course = Course(
            found, Progress(self._trainee), 0, leave=partial(self._over, work), tried=tried
        )
        self._open.callback(course.close)
        self._courses[work.number] = course
        return course

    def _over(self, work: Work, finished: bool) -> None:
        if finished:
            self._go_on(work)
        else:
            self._to_the_market()

    def _predict(self) -> None:
        question, was_working = self.book.question, self._working_on
        assert question
        sitting = RoomQuestion(question, self._name, self._send, self._own_progress())
        self._working_on = None
        self._ask(
            sitting,
            lambda _: self._go_on() if was_working or self._waiting() else self._to_the_market(),
        )

    def _ask(self, sitting: Sitting, over: Callable[[bool], object]) -> None:
        self._desk, self._sitting = None, sitting
        self._app.show(QuestionScreen(sitting, over))

    def _own_progress(self) -> Progress:
        self._progress = self._progress or self._open.enter_context(Progress(self._trainee))
        return self._progress

    def _send(self, content: posts.FromATrainee) -> bool:
        assert self.connection
        with suppress(Disconnected):
            self.connection.send(SendPost(posts.INSTRUCTORS, content))
            return True
        return False
