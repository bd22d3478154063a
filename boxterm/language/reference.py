"""The language's own help, made from the table of verbs."""

from collections.abc import Iterator

from boxterm.language.grammar.expectations import FORMS
from boxterm.language.parser import VERBS
from boxterm.language.verbs import Group, Verb

COMMON_OPTIONS = (
    ("NAME:", "Put this before the command to say who acts. By default you do."),
    ("in X", "Names the series or strategy by label, id or symbol: `XYZ Jan 50 C`."),
    ("for ACCOUNT", "It is `customer`, `professional`, `broker-dealer` or `market-maker`."),
    ("as LABEL", "Names what the line makes, so that later lines can refer to it."),
)


def verbs_of(group: Group) -> list[Verb]:
    by_usage = {verb.usage: verb for verb in VERBS.values() if verb.group is group}
    return list(by_usage.values())


def help_lines(name: str | None = None) -> Iterator[str]:
    if name is None:
        for group in Group:
            yield group.value
            yield from (f"  {verb.usage}" for verb in verbs_of(group))
        yield "With most trading commands"
        yield from _option_lines()
        return
    verb = VERBS[name]
    yield verb.usage
    yield f"  {verb.summary}"
    if verb.group is Group.EXPECTING:
        yield from (f"  expect {what} {usage}".rstrip() for what, (usage, _) in FORMS.items())
    elif verb.group is Group.TRADING:
        yield from _option_lines()


def _option_lines() -> Iterator[str]:
    return (f"  {option:<12} {meaning}" for option, meaning in COMMON_OPTIONS)
