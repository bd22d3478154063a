"""The steps that make a scenario file a lesson."""

from functools import partial

from boxterm.language.cursor import Cursor
from boxterm.language.directives import Action, Teaching
from boxterm.language.errors import LanguageError, did_you_mean
from boxterm.language.scope import Scope
from boxterm.language.tokens import Token
from boxterm.language.verbs import VERBS, Group, verb
from engine.protocol.prices import dollars
from engine.rulebook import RULES
from engine.rulebook.paragraphs import by_paragraph


def _text(step: str, line: Cursor) -> Teaching:
    if text := line.rest_of_line():
        return Teaching(step, text)
    raise LanguageError(line.column, f"The line ends where the {step} should be.")


for _step, _summary in {
    "title": "Names a lesson or a demo.",
    "brief": "Says what the trainee needs to know first. Several lines make one paragraph.",
    "example": "Starts a worked example. A `why` line in it shows the picture, step by step.",
    "question": "Starts a question. A `why` line in it shows the picture without its result.",
    "task": "Starts a task, in which the trainee trades and `expect` lines check the result.",
    "hint": "Gives a hint, which is shown when the trainee asks for it.",
    "debrief": "Gives the text that is shown once this part is passed.",
    "right": "Gives the right choice in a multiple-choice question.",
    "wrong-answer": "Gives a wrong choice, or a typical wrong number or allocation.",
    "because": "Says what is wrong with the `wrong` lines or the `wrong-answer` above it.",
    "exactly": "Requires the same terms as the solution. TEXT is shown if they differ.",
}.items():
    verb(Group.LESSON, f"{_step} TEXT", _summary)(partial(_text, _step))


@verb(
    Group.LESSON,
    "teaches RULE ...",
    "Names the rules that the lesson teaches, by id or paragraph.",
)
def teaches(line: Cursor) -> Teaching:
    ids: list[str] = []
    while line.peek() or not ids:
        token = line.take("a rule")
        if token.word in ("sec.", "sec", "rule") and line.peek():
            continue
        following = line.peek()
        clause = line.take("a clause").text if following and following.text[0] == "." else ""
        ids += [token.word] if token.word in RULES else _rules_under(token, clause)
    return Teaching("teaches", " ".join(ids))


def _rules_under(token: Token, clause: str) -> list[str]:
    if found := by_paragraph(f"{token.word} {clause}".strip()):
        return [rule.citation.id for rule in found]
    hint = did_you_mean(token.word, RULES) or "'boxterm rules' shows each id and paragraph."
    raise LanguageError(token.column, f"The rulebook has no '{token.text}'.", hint)


@verb(
    Group.LESSON,
    "timed",
    "Makes the task timed from this line on, so the clock does not wait for the trainee. The task "
    "runs once slowly and once at true speed.",
)
def timed(line: Cursor) -> Teaching:
    return Teaching("timed")


@verb(
    Group.LESSON,
    "solution COMMAND",
    "Gives the trainee a turn, and says what the right command is. `boxterm run` plays that "
    "command itself.",
)
def solution(line: Cursor) -> Action:
    moves = [name for name, each in VERBS.items() if each.group is Group.TRADING]
    name = line.one_of([*moves, "wait"])
    try:
        return VERBS[name].read(line)
    except LanguageError as error:
        error.hint = error.hint or f"Try: solution {VERBS[name].usage}"
        raise


@verb(
    Group.LESSON,
    "wrong COMMAND",
    "Gives a typical wrong command for that turn. `boxterm run` skips it.",
)
def wrong(line: Cursor) -> Teaching:
    line.scope = Scope()  # it is not played here, so only its form counts
    solution(line)
    line.label = None
    return Teaching("wrong")


@verb(
    Group.LESSON,
    "answer fills|size LABEL|price LABEL|NUMBER",
    "Says what a question asks for. `fills` is everyone's contracts, `size` and `price` are those "
    "of one order, and a number is itself the answer.",
)
def answer(line: Cursor) -> Teaching:
    kind = line.accept("fills", "size", "price")
    if kind:
        return Teaching(
            "answer", kind if kind == "fills" else f"{kind} {line.take('a label').word}"
        )
    token = line.peek()
    return Teaching(
        "answer", dollars(line.price()) if token and "." in token.text else str(line.quantity())
    )


verb(
    Group.LESSON,
    "let NAME = VALUE [or VALUE ...]",
    "Picks one of the values at random for each try. Later lines use it as `$NAME`, or in "
    "arithmetic such as `${NAME / 2}`.",
)(partial(_text, "let"))
verb(
    Group.LESSON,
    "mirror PRICE|off",
    "Varies the later lines for each try. Prices within 50 cents of PRICE move together, and half "
    "of the time buyers and sellers change places.",
)(partial(_text, "mirror"))
