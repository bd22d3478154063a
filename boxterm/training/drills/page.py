"""Draws a sitting: the score, the question, and then the answer being typed or its verdict."""

from collections.abc import Callable
from functools import partial

from boxterm.training.drills.question import Verdict, choice_lines
from boxterm.training.drills.react import React
from boxterm.training.drills.sitting import Sitting
from boxterm.training.drills.steps import FAULT
from boxterm.workstation.frame import PADDING, framed
from boxterm.workstation.menu import out_of_view
from boxterm.workstation.pages import rule_text
from boxterm.workstation.pages.strip import HURRY
from boxterm.workstation.text import (
    Line,
    Span,
    bar,
    clickable,
    fit,
    flush,
    joined,
    key_hint,
    restyled,
    wrap,
)
from engine.rulebook import RULES

WIDEST = 104
MOST_DOTS = 10
_ARROWS = {"↑": "up", "↑↓": "down"}


def draw(sitting: Sitting, leave: Callable[[], None], width: int, height: int) -> list[Line]:
    card, question = min(width, WIDEST), sitting.question
    inner = max(12, card - PADDING)
    asked = question.lines(inner)
    if question.choices and not sitting.verdict:
        asked += [[], *choice_lines(question.choices, inner, sitting.answer)]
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
        typed += [] if sitting.editor.text else [Span(f" {question.example}", "dim")]
        body += framed([typed], card, 3, [Span(question.prompt)], colour="accent")
    margin = Span(" " * ((width - card) // 2))
    body = ([[margin, *line] for line in body + complaint] + [[]] * height)[: max(0, height - 2)]
    return [_band(_header(sitting, width), width), *body, _band(_footer(sitting, leave), width)]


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


def _footer(sitting: Sitting, leave: Callable[[], None]) -> Line:
    if sitting.reading:
        keys = {"enter": "back", "↑↓": "scroll"}
    elif sitting.verdict:
        keys = {"enter": "next question", "↑↓": "scroll", "f2": "the rules"}
    elif not isinstance(sitting.question, React):
        keys = {"enter": "answer"} | ({"↑": "what you typed"} if sitting.unread else {})
    else:
        keys = {"enter": "ready"} if sitting.due is None else {}
        keys |= {"1": "its price", "2": "a cent better", "3": "two cents", "0": "pass"}
    hints = [
        clickable(key_hint(key, does), partial(sitting.press, _ARROWS.get(key, key)))
        for key, does in keys.items()
    ]
    return [Span(" "), *joined([*hints, clickable(key_hint("ctrl+q", "quit"), leave)])]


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
    keys = question.keys(sitting.press)
    return framed([scene.terms(), countdown, keys], width, 5, title, colour="alert")


def _verdict(sitting: Sitting, verdict: Verdict, width: int, room: int) -> list[Line]:
    inner = max(12, width - PADDING)
    heading = wrap([Span(verdict.summary, "bold")], inner)
    rules = [line for rule in sitting.reading for line in rule_text.entry(RULES[rule.id], inner)]
    lines = rules[:-1] or verdict.explain(inner)
    rows = max(1, min(len(lines), room - 2 - len(heading)))
    if sitting.top is None:  # open where the answer went wrong, with the rule beneath in view
        fault = next((n for n, line in enumerate(lines) if line and FAULT.text in _start(line)), 0)
        starts = [n for n, line in enumerate(lines[: fault + 1]) if _start(line)[:1].strip()]
        step = max(starts, default=0)
        sitting.top = 0 if fault + 5 <= rows else max(step, fault + 2 - rows)
    top = sitting.top = min(sitting.top, len(lines) - rows)
    foot = out_of_view(top, len(lines) - top - rows)
    colour = "gain" if verdict.right else "loss"
    title = [Span("✓ Right" if verdict.right else "✗ Wrong", f"{colour} bold")]
    typed = sitting.editor.text
    label = sitting.question.choices.get(typed.strip(), [Span(typed)])[0]
    said = [Span("you said ", "dim"), Span(label.text.strip())] if typed else []
    shown = heading + lines[top : top + rows]
    return framed(shown, width, len(shown) + 2, title, said, foot, colour)


def _start(line: Line) -> str:
    return "".join(span.text for span in line)[: len(FAULT.text)]
