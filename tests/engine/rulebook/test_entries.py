"""Every citation has an entry, and every entry an example that reaches it."""

import re
from pathlib import Path

import pytest

from boxterm.client.connection import Connection
from boxterm.language.errors import LanguageError
from boxterm.language.parser import parse
from boxterm.rulebook import examples
from boxterm.rulebook.glossary import GLOSSARY
from engine.protocol.commands import SetPhase
from engine.protocol.terms import Phase, Role
from engine.rulebook import RULES

ROOT = Path(__file__).parents[3]
NOT_CITED_BY_A_SCENARIO = {
    "seat": "it takes a host, or a hundred lines, to meet it",
    "market-order": "its steps cite the filter that it goes through",
    "retired": "the parser refuses these",
    "resumed": "it takes a recording",
}


@pytest.mark.parametrize("id", RULES)
def test_the_example_holds_and_cites_its_rule(id):
    moves = list(examples.run(RULES[id]))
    assert {move.held for move in moves} == {None, True}
    cited = {remark.rule.id for move in moves for remark in move.remarks if remark.rule}
    assert id in cited or id in NOT_CITED_BY_A_SCENARIO


def test_the_index_names_every_rule_and_every_file():
    assert set(examples.index()) == set(RULES)
    assert set(examples.index().values()) == set(examples.FOLDER.rglob("*.box"))
    assert {term.see for term in GLOSSARY} <= set(RULES)


def test_the_parser_cites_the_retired_order_types():
    with pytest.raises(LanguageError, match=re.escape(str(RULES["retired"].citation))):
        parse("ofp1: buy 10 @ box-top")


def test_the_host_cites_what_a_seat_may_do(engine):
    with Connection(engine.endpoint, engine.trainee_key, "ann", Role.OFP) as seat:
        assert seat.request(SetPhase(Phase.HALT)).rejection.rule == RULES["seat"].citation


def test_only_the_rulebook_makes_citations():
    """The registry adds an entry with each one that it makes, so none can lack its entry."""
    sources = [path for package in ("boxterm", "engine") for path in (ROOT / package).rglob("*.py")]
    texts = {path: path.read_text(encoding="utf-8") for path in sources}
    makers = [path.name for path in texts if re.search(r"(?<!class )\bCitation\(", texts[path])]
    assert makers == ["registry.py"]
    named = {id for text in texts.values() for id in re.findall(r'RULES\["([^"]+)"\]', text)}
    assert named <= set(RULES)
