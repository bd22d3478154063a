"""Draws a question: the score, the question, and then the answer being typed or its verdict."""

from collections.abc import Callable
from functools import partial

from boxterm.rulebook.glossary import Term
from boxterm.training.drills.question import choice_lines
from boxterm.training.drills.react import React
from boxterm.training.drills.sitting import Feedback
from boxterm.training.drills.state import DrillState
from boxterm.training.drills.steps import FAULT, rule_lines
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
_ARROWS = {"↑": "up", "↑↓": "down", "esc": "escape"}


def draw(state: DrillState, leave: Callable[[], None], width: int, height: int) -> list[Line]:
    card, question = min(width, WIDEST), state.question
    inner = max(12, card - PADDING)
    said = wrap([Span(state.complaint, "alert")], inner) if state.complaint else []
    complaint = [[Span("  "), *line] for line in said]
    room, below = height - 2 - len(complaint), list[Line]()
    asked = question.lines(inner)
    if question.choices and not state.verdict:
        asked += [
            *[[]] * (len(asked) < room - 10),
            *choice_lines(question.choices, inner, state.answer),
        ]
    if isinstance(question, React):
        below = _strip(state, question, card)
    if state.verdict or state.reading:
        heading, lines = _explanation(state, inner)
        # The explanation has the picture, so on a small screen the question gives way to it.
        spare = room - len(below) - len(heading) - 2
        is_needed = state.withholds_the_answer or isinstance(question, React)
        if len(asked) + 2 + (min(len(lines), 2) if is_needed else len(lines)) > spare:
            asked = []
        below += _verdict(state, heading, lines, card, max(1, spare - len(asked) - 2 * bool(asked)))
    elif question.prompt and not isinstance(question, React):
        typed = [Span("▸ ", "accent bold"), *state.editor.line(inner - 2)]
        below = framed([typed], card, 3, [Span(question.prompt)], colour="accent")
    body = (_question(state, asked, card, room - len(below) - 2) if asked else []) + below
    margin = Span(" " * ((width - card) // 2))
    body = ([[margin, *line] for line in body + complaint] + [[]] * height)[: max(0, height - 2)]
    return [_band(_header(state, width), width), *body, _band(_footer(state, leave), width)]


def _question(state: DrillState, lines: list[Line], width: int, room: int) -> list[Line]:
    number, rows, top = state.sitting.asked, max(1, min(len(lines), room)), 0
    title = [Span(f"{number}. " * bool(number), "accent bold"), Span(state.question.title, "bold")]
    if not (state.verdict or state.reading):
        top = state.top = min(state.top or 0, len(lines) - rows)
    note = [Span(state.question.note, "dim")] if state.question.note else []
    scroll = Scroll(top, len(lines) - top - rows, state.scroll)
    return framed(lines[top : top + rows], width, rows + 2, title, note, scroll=scroll)


def _band(line: Line, width: int) -> Line:
    return restyled(fit(line, width), "on-band")


def _header(state: DrillState, width: int) -> Line:
    sitting = state.sitting
    left = [Span(f" boxterm {sitting.heading}  ", "accent bold"), Span(sitting.kind, "bold")]
    left.append(Span(f"{'  ' * bool(sitting.kind)}{sitting.trainee}", "dim"))
    return flush(left, sitting.score(), width)


def _footer(state: DrillState, leave: Callable[[], None]) -> Line:
    sitting = state.sitting
    if state.reading:
        keys = {"enter": "back", "↑↓": "scroll"}
    elif state.verdict:
        keys = {"enter": sitting.onward(state.verdict)}
        keys |= {"f3": "show the answer"} if state.withholds_the_answer else {"↑↓": "scroll"}
        keys["f2"] = "the rules"
    elif not state.question.prompt:
        keys = {"enter": state.question.onward} if state.question.onward else {}
    elif not isinstance(state.question, React):
        keys = {"enter": "answer"} | ({"↑": "what you typed"} if state.unread else {})
        keys |= {"f2": "definitions"} if state.has_help else {}
        keys |= {"f3": "give up"} if sitting.feedback is Feedback.DIAGNOSIS else {}
    else:
        keys = {"enter": "ready"} if state.due is None else {}
        keys |= {"1": "its price", "2": "a cent better", "3": "two cents", "0": "pass"}
    keys |= {"esc": sitting.way_out} if sitting.way_out and not state.reading else {}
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


def _explanation(state: DrillState, width: int) -> tuple[list[Line], list[Line]]:
    """What stays in view, and what scrolls."""
    verdict, heading, lines = state.verdict, list[Line](), list[Line]()
    if verdict and state.withholds_the_answer:
        heading = wrap([Span(verdict.diagnosis or "That is not the answer.", "bold")], width)
        lines = [line for rule in verdict.rules[:1] for line in rule_lines(rule, width)]
    elif verdict:
        heading = wrap(
            [Span(verdict.summary, "bold"), Span(f" {verdict.diagnosis}", "alert")], width
        )
        lines = verdict.explain(width)
    entries = (each if isinstance(each, Term) else RULES[each.id] for each in state.reading)
    read = [line for each in entries for line in rule_text.entry(each, width)]
    return heading, read[:-1] or lines


def _verdict(
    state: DrillState, heading: list[Line], lines: list[Line], width: int, room: int
) -> list[Line]:
    verdict, rows = state.verdict, min(len(lines), room)
    if state.top is None:  # open where the answer went wrong, with the rule beneath in view
        fault = next((n for n, line in enumerate(lines) if line and FAULT.text in _start(line)), 0)
        starts = [n for n, line in enumerate(lines[: fault + 1]) if _start(line)[:1].strip()]
        step = max(starts, default=0)
        state.top = 0 if fault + 2 <= rows else max(step, fault + 2 - rows)
    top = state.top = min(state.top, len(lines) - rows)
    scroll = Scroll(top, len(lines) - top - rows, state.scroll)
    colour, word = "accent", "Definitions"
    if verdict and verdict.right:
        colour, word = "gain", "✓ Right"
    elif verdict:
        colour, word = ("alert", "The answer") if state.gave_up else ("loss", "✗ Wrong")
    title = [Span(word, f"{colour} bold")]
    typed = state.editor.value
    label = state.question.choices.get(typed.strip(), [Span(typed)])[0]
    said = [Span("you said ", "dim"), Span(label.text.strip())] if typed and verdict else []
    shown = heading + lines[top : top + rows]
    return framed(shown, width, len(shown) + 2, title, said, None, colour, scroll)


def _start(line: Line) -> str:
    return "".join(span.text for span in line)[: len(FAULT.text)]
