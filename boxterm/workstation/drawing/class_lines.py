"""A class as styled lines: the answers to its question, its weak rules and its leaderboard."""

from boxterm.classroom.gradebook import Gradebook
from boxterm.session import class_news
from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.picture_lines import PictureLines
from boxterm.workstation.drawing.spans import Line, Span, bar, fit, wrap
from engine.view.scores import HOW_POINTS_COUNT

BAR = 10
RULES_SHOWN, ROUNDS_SHOWN = 3, 5


def question(book: Gradebook, here: int, width: int, rows: int) -> list[Line]:
    """The answers as they come in. Which is right stays off the screen until it is shown."""
    if (asked := book.question) is None or not book.is_asking:
        return []
    picture = class_news.picture(asked)
    drawn = PictureLines(picture, width, with_results=asked.shown is not None)
    answered = f"  {len(asked.answers)} of {max(here, len(asked.answers))} have answered"
    lines = wrap([Span(f"{picture.mechanism.noun}  ", "alert bold"), *drawn.terms()], width)
    answers = [[Span(answered, "alert bold")]]
    for shares, names in asked.spread():
        mark = Span("  ")
        if asked.shown:
            mark = Span("✓ ", "gain") if asked.is_right(shares) else Span("✗ ", "loss")
        said = ", ".join(f"{name} {got}" for name, got in shares.items())
        count = Span(
            f"{bar(len(names) / len(asked.answers), BAR):<{BAR}} {len(names):>2}  ", "accent"
        )
        answers.append(
            [mark, count, Span(said), Span(f"  {', '.join(names)}" * bool(asked.shown), "dim")]
        )
    ladder = drawn.ladder()
    lines += ladder if len(lines + ladder + answers) < rows else []
    return [*[*lines, *answers][: max(2, rows - 1)], []]


def weak_rules(book: Gradebook, width: int) -> list[Line]:
    missed = [(rule, right, tried) for rule, right, tried in book.by_rule() if right < tried]
    lines: list[Line] = [[], [Span("What the class gets wrong", "alert bold")]] if missed else []
    for rule, right, tried in missed[:RULES_SHOWN]:
        count = Span(f"  {tried - right:>2} of {tried:<3}", "loss")
        lines.append([count, Span(f"{rule.title}  "), *formatting.citation(rule.citation)])
    return lines


def leaderboard(book: Gradebook, me: str, width: int, explained: bool = False) -> list[Line]:
    numbers, lines, role = [each.number for each in book.rounds[-ROUNDS_SHOWN:]], list[Line](), None
    for line in book.leaderboard():
        if line.role is not role:
            role = line.role
            columns = "".join(f"{f'round {number}':>10}" for number in numbers)
            title = fit([Span(f"{role.noun[0].upper()}{role.noun[1:]}s", "alert bold")], 20)
            lines += [[], [*title, Span(f"{columns}{'points':>10}", "dim")]]
        points = (f"{line.rounds[n].points:,}" if n in line.rounds else "-" for n in numbers)
        name = Span(line.name, "own bold" if line.name == me else "bold")
        who = fit([Span(f"{line.place:>3}  "), name], 20)
        rounds = Span("".join(f"{each:>10}" for each in points))
        lines.append([*who, rounds, Span(f"{line.points:>10,}", "bold")])
    return lines + ([[], *wrap([Span(HOW_POINTS_COUNT, "dim")], width)] if explained else [])
