"""Draws the drills: the score, the question, and then the answer being typed or its verdict."""

from collections.abc import Callable
from functools import partial

from boxterm.training.drills.question import Verdict, choice_lines
from boxterm.training.drills.react import React
from boxterm.training.drills.state import DrillState
from boxterm.training.drills.steps import FAULT
from boxterm.workstation.bars.strip import HURRY
from boxterm.workstation.drawing.frame import PADDING, Scroll, framed
from boxterm.workstation.drawing.spans import (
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
from boxterm.workstation.reference import rule_text
from engine.rulebook import RULES

WIDEST = 104
MOST_DOTS = 10
_ARROWS = {"↑": "up", "↑↓": "down"}


def draw(state: DrillState, leave: Callable[[], None], width: int, height: int) -> list[Line]:
    card, question = min(width, WIDEST), state.question
    inner = max(12, card - PADDING)
    asked = question.lines(inner)
    if question.choices and not state.verdict:
        asked += [[], *choice_lines(question.choices, inner, state.answer)]
    title = [Span(f"{state.quiz.asked}. ", "accent bold"), Span(question.title, "bold")]
    note = [Span("oldest first", "dim")] if not isinstance(question, React) else []
    body = framed(asked, card, len(asked) + 2, title, note)
    said = wrap([Span(state.complaint, "alert")], inner) if state.complaint else []
    complaint = [[Span("  "), *line] for line in said]
    if isinstance(question, React):
        body += _strip(state, question, card)
    if state.verdict:
        room = height - 2 - len(body) - len(complaint)
        body += _verdict(state, state.verdict, card, max(3, room))
    elif not isinstance(question, React):
        typed = [Span("▸ ", "accent bold"), *state.editor.line(inner - 2)]
        body += framed([typed], card, 3, [Span(question.prompt)], colour="accent")
    margin = Span(" " * ((width - card) // 2))
    body = ([[margin, *line] for line in body + complaint] + [[]] * height)[: max(0, height - 2)]
    return [_band(_header(state, width), width), *body, _band(_footer(state, leave), width)]


def _band(line: Line, width: int) -> Line:
    return restyled(fit(line, width), "on-band")


def _header(state: DrillState, width: int) -> Line:
    quiz = state.quiz
    left = [Span(" boxterm drill  ", "accent bold"), Span(quiz.kind, "bold")]
    left.append(Span(f"  {quiz.progress.trainee}", "dim"))
    score = [
        Span("score ", "dim"),
        Span(f"{quiz.right}/{quiz.marked}", "bold"),
        Span("   streak ", "dim"),
        Span(f"{quiz.streak} ", "bold"),
        Span("●" * min(quiz.streak, MOST_DOTS), "gain"),
        Span("·" * (MOST_DOTS - quiz.streak) + " ", "faint"),
    ]
    return flush(left, score, width)


def _footer(state: DrillState, leave: Callable[[], None]) -> Line:
    if state.reading:
        keys = {"enter": "back", "↑↓": "scroll"}
    elif state.verdict:
        keys = {"enter": "next question", "↑↓": "scroll", "f2": "the rules"}
    elif not isinstance(state.question, React):
        keys = {"enter": "answer"} | ({"↑": "what you typed"} if state.unread else {})
    else:
        keys = {"enter": "ready"} if state.due is None else {}
        keys |= {"1": "its price", "2": "a cent better", "3": "two cents", "0": "pass"}
    hints = [
        clickable(key_hint(key, does), partial(state.press, _ARROWS.get(key, key)))
        for key, does in keys.items()
    ]
    return [Span(" "), *joined([*hints, clickable(key_hint("ctrl+q", "quit"), leave)])]


def _strip(state: DrillState, question: React, width: int) -> list[Line]:
    setup, elapsed = question.setup, state.elapsed
    if state.verdict:
        title = [Span(setup.mechanism.noun, "bold"), Span(" ended", "dim")]
        return framed([setup.terms()], width, 3, title)
    if elapsed is None:
        lines = [
            [Span("Sell above your value or buy below it, at a price that gets contracts.", "dim")],
            [],
            [Span("Get ready…", "alert bold")]
            if state.due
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
    title = [Span(f" {setup.mechanism.upper()} ", "ink on-alert bold")]
    keys = question.keys(state.press)
    return framed([setup.terms(), countdown, keys], width, 5, title, colour="alert")


def _verdict(state: DrillState, verdict: Verdict, width: int, room: int) -> list[Line]:
    inner = max(12, width - PADDING)
    heading = wrap([Span(verdict.summary, "bold")], inner)
    rules = [line for rule in state.reading for line in rule_text.entry(RULES[rule.id], inner)]
    lines = rules[:-1] or verdict.explain(inner)
    rows = max(1, min(len(lines), room - 2 - len(heading)))
    if state.top is None:  # open where the answer went wrong, with the rule beneath in view
        fault = next((n for n, line in enumerate(lines) if line and FAULT.text in _start(line)), 0)
        starts = [n for n, line in enumerate(lines[: fault + 1]) if _start(line)[:1].strip()]
        step = max(starts, default=0)
        state.top = 0 if fault + 5 <= rows else max(step, fault + 2 - rows)
    top = state.top = min(state.top, len(lines) - rows)
    scroll = Scroll(top, len(lines) - top - rows, state.scroll)
    colour = "gain" if verdict.right else "loss"
    title = [Span("✓ Right" if verdict.right else "✗ Wrong", f"{colour} bold")]
    typed = state.editor.value
    label = state.question.choices.get(typed.strip(), [Span(typed)])[0]
    said = [Span("you said ", "dim"), Span(label.text.strip())] if typed else []
    shown = heading + lines[top : top + rows]
    return framed(shown, width, len(shown) + 2, title, said, None, colour, scroll)


def _start(line: Line) -> str:
    return "".join(span.text for span in line)[: len(FAULT.text)]
