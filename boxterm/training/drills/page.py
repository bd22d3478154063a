"""Draws a sitting: the score, the question, and then the answer being typed or its verdict."""

from boxterm.training.drills.question import Verdict
from boxterm.training.drills.react import React
from boxterm.training.drills.sitting import Sitting
from boxterm.training.drills.steps import FAULT
from boxterm.workstation.frame import PADDING, framed
from boxterm.workstation.pages.strip import HURRY
from boxterm.workstation.text import Line, Span, bar, fit, flush, joined, restyled, wrap

WIDEST = 104
MOST_DOTS = 10


def draw(sitting: Sitting, width: int, height: int) -> list[Line]:
    card, question = min(width, WIDEST), sitting.question
    inner = max(12, card - PADDING)
    asked = question.lines(inner)
    title = [Span(f"{sitting.examiner.asked}. ", "accent bold"), Span(question.title, "bold")]
    note = [Span("oldest first", "dim")] if not isinstance(question, React) else []
    body = framed(asked, card, len(asked) + 2, title, note)
    said = wrap([Span(sitting.complaint, "alert")], inner) if sitting.complaint else []
    complaint = [[Span("  "), *line] for line in said]
    if isinstance(question, React):
        body += _strip(sitting, question, card)
    if sitting.verdict:
        room = height - 2 - len(body) - len(complaint)
        body += _verdict(sitting, sitting.verdict, card, max(3, room))
    elif not isinstance(question, React):
        typed = [Span("▸ ", "accent bold"), *sitting.editor.line(inner - 2, "bold")]
        body += framed([typed], card, 3, [Span(question.prompt)], colour="accent")
    margin = Span(" " * ((width - card) // 2))
    body = ([[margin, *line] for line in body + complaint] + [[]] * height)[: max(0, height - 2)]
    return [_band(_header(sitting, width), width), *body, _band(_footer(sitting), width)]


def _band(line: Line, width: int) -> Line:
    return restyled(fit(line, width), "on-band")


def _header(sitting: Sitting, width: int) -> Line:
    examiner = sitting.examiner
    left = [Span(" boxterm drill  ", "accent bold"), Span(examiner.kind, "bold")]
    left.append(Span(f"  {examiner.progress.trainee}", "dim"))
    score = [
        Span("score ", "dim"),
        Span(f"{examiner.right}/{examiner.marked}", "bold"),
        Span("   streak ", "dim"),
        Span(f"{examiner.streak} ", "bold"),
        Span("●" * min(examiner.streak, MOST_DOTS), "gain"),
        Span("·" * (MOST_DOTS - examiner.streak) + " ", "faint"),
    ]
    return flush(left, score, width)


def _footer(sitting: Sitting) -> Line:
    if sitting.verdict:
        keys = {"enter": "next question", "↑↓": "scroll"}
    elif not isinstance(sitting.question, React):
        keys = {"enter": "answer"}
    else:
        keys = {"enter": "ready"} if sitting.due is None else {}
        keys |= {"1": "its price", "2": "a cent better", "3": "two cents", "0": "pass"}
    keys["ctrl+q"] = "quit"
    hints = ([Span(key, "accent bold"), Span(f" {does}", "dim")] for key, does in keys.items())
    return [Span(" "), *joined(hints, "  ")]


def _strip(sitting: Sitting, question: React, width: int) -> list[Line]:
    scene, elapsed = question.scene, sitting.elapsed
    if sitting.verdict:
        title = [Span(scene.mechanism.noun, "bold"), Span(" ended", "dim")]
        return framed([scene.terms()], width, 3, title)
    if elapsed is None:
        lines = [
            [Span("Sell above your value or buy below it, at a price that gets contracts.", "dim")],
            [],
            [Span("Get ready…", "alert bold")]
            if sitting.due
            else [Span("Study the market, then press enter. You will have one second.")],
        ]
        return framed(lines, width, 5, [Span("Auction", "bold")], colour="accent")
    left = max(0, question.window - elapsed)
    length, share = max(1, width - PADDING - 8), left / question.window
    filled, colour = bar(share, length), "alert" if share > HURRY else "sell"
    countdown = [
        Span(f"{filled:<{length}}", f"{colour} on-band"),
        Span(f" {left:>4} ms", f"{colour} bold"),
    ]
    title = [Span(f" {scene.mechanism.upper()} ", "ink on-alert bold")]
    return framed([scene.terms(), countdown, question.keys()], width, 5, title, colour="alert")


def _verdict(sitting: Sitting, verdict: Verdict, width: int, room: int) -> list[Line]:
    inner = max(12, width - PADDING)
    heading = wrap([Span(verdict.summary, "bold")], inner)
    lines = verdict.explain(inner)
    rows = max(1, min(len(lines), room - 2 - len(heading)))
    if sitting.top is None:  # open where the answer went wrong, with the rule beneath in view
        fault = next((n for n, line in enumerate(lines) if line and FAULT.text in _start(line)), 0)
        sitting.top = max(0, min(fault - 2, fault + 5 - rows))
    top = sitting.top = min(sitting.top, len(lines) - rows)
    hidden = {"↑": top, "↓": len(lines) - top - rows}
    foot = joined([Span(f"{arrow} {n} more", "alert")] for arrow, n in hidden.items() if n)
    colour = "gain" if verdict.right else "loss"
    title = [Span("✓ Right" if verdict.right else "✗ Wrong", f"{colour} bold")]
    said = [Span("you said ", "dim"), Span(sitting.editor.text)] if sitting.editor.text else []
    shown = heading + lines[top : top + rows]
    return framed(shown, width, len(shown) + 2, title, said, foot, colour)


def _start(line: Line) -> str:
    return "".join(span.text for span in line)[: len(FAULT.text)]
