"""All of docs/glossary.md."""

from collections.abc import Iterator

from boxterm.rulebook.glossary import GLOSSARY


def sections() -> Iterator[str]:
    yield "# Glossary\n\n"
    yield "These are BOX's terms and boxterm's own. In the workstation, press `f2` or click an\n"
    yield "underlined term. In a shell, `boxterm rules TERM` prints one.\n\n"
    yield from (f"- **{term.title}.** {term.summary}\n" for term in GLOSSARY)
