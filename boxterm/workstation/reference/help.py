"""The help, made from the keymap and the table of verbs."""

from boxterm.language import reference
from boxterm.language.verbs import Group
from boxterm.workstation.drawing.spans import Line, Span, fit, joined, wrap
from boxterm.workstation.page import TextPage
from boxterm.workstation.registry import ACTIONS, Topic
from boxterm.workstation.state.desk import Desk

KEYS = 12
COLUMN = 54


class HelpPage(TextPage):
    id = "help"
    name = "Help"

    def __init__(self, desk: Desk, verb: str | None = None) -> None:
        super().__init__(desk)
        self._verb = verb

    def foot(self) -> Line:
        return joined([self.hint("page-down", "scroll"), self.hint("close", "close")])

    def lines(self, width: int) -> list[Line]:
        return self._one_verb(width) if self._verb else self._all(width)

    def _one_verb(self, width: int) -> list[Line]:
        usage, *rest = reference.help_lines(self._verb)
        lines = wrap([Span(usage, "accent bold")], width, 4)
        for text in rest:
            lines += wrap([Span(text.replace("`", ""))], width, 4)
        return lines

    def _all(self, width: int) -> list[Line]:
        topics = [self._keys(topic) for topic in Topic]
        lines = [line for topic in topics for line in topic]
        if width >= 2 * COLUMN:
            split = min(
                (sum(map(len, topics[:count])) for count in range(len(topics))),
                key=lambda length: abs(2 * length - len(lines)),
            )
            left, right = lines[:split], lines[split:]
            left, right = left + [[]] * (len(right) - split), right + [[]] * (split - len(right))
            lines = [fit(a, width // 2) + b for a, b in zip(left, right, strict=True)]
        if bound := self.desk.keymap.command_lines():
            lines.append([Span("Your own keys", "alert bold")])
            for line in bound:
                keys = " ".join(self.desk.keymap.keys(line))
                lines += wrap(
                    [Span(f"{keys:<{KEYS - 1}} ", "accent bold"), Span(line)], width, KEYS
                )
            lines.append([])
        for group in Group:
            lines.append([Span(f"Commands: {group.value.lower()}", "alert bold")])
            for verb in reference.verbs_of(group):
                lines += wrap([Span(verb.usage, "accent")], width, 8)
                lines += wrap([Span(f"    {verb.summary}".replace("`", ""), "dim")], width, 4)
            lines.append([])
        lines.append([Span("Options of most trading commands", "alert bold")])
        for option, meaning in reference.COMMON_OPTIONS:
            text = [Span(f"{option:<{KEYS}}", "accent"), Span(meaning.replace("`", ""), "dim")]
            lines += wrap(text, width, KEYS)
        return lines

    def _keys(self, topic: Topic) -> list[Line]:
        lines = [[Span(topic.value, "alert bold")]]
        for action in ACTIONS.values():
            keys = " ".join(self.desk.keymap.keys(action.name))
            if action.topic is topic and keys:
                lines.append([Span(f"{keys:<{KEYS - 1}} ", "accent bold"), Span(action.summary)])
        return [*lines, []]
