"""The questions of an exam, from the drills' generators."""

from random import Random

from boxterm.training.drills import allocate, conduct, outcome, surrender
from boxterm.training.drills.question import Branch, Question
from boxterm.training.drills.quiz import MOST_TRIES, generate
from engine.protocol.explanations import Citation
from engine.rulebook import block, pip
from engine.rulebook import conduct as duties


def _of(branches: tuple[Branch, ...], *rules: Citation) -> list[Branch]:
    return [each for each in branches if each.rule in rules]


# Each place on the paper is drawn from these. The answer must rest on filed text alone.
COUNTED = (
    _of(allocate.BRANCHES, block.FACILITATION_BETTER),
    _of(allocate.BRANCHES, block.FACILITATION_CUSTOMERS),
    _of(allocate.BRANCHES, block.FACILITATION_OTHERS),
    _of(allocate.BRANCHES, block.OUTSIDE_NBBO),
    _of(allocate.BRANCHES, block.FACILITATION_IMPROVED, block.FACILITATION_BALANCE),
    _of(allocate.BRANCHES, block.SOLICITATION_IMPROVED, block.SOLICITATION_CROSS),
    _of(allocate.BRANCHES, block.SURRENDER),
    _of(outcome.BRANCHES, block.SOLICITATION_BOOK, block.SOLICITATION_CROSS),
    _of(outcome.BRANCHES, block.SURRENDER, block.SOLICITATION_THROUGH),
    _of(surrender.BRANCHES, block.SURRENDER),
    [allocate.PIP_IMPROVED],
    [allocate.PIP_IMPROVED],
    _of(conduct.BRANCHES, duties.PRINCIPAL),
    _of(conduct.BRANCHES, duties.SOLICITED, duties.REENTRY),
    _of(conduct.BRANCHES, duties.AFFILIATE, duties.NOTICE),
    _of(conduct.BRANCHES, duties.HEDGING),
)
# These are marked too, but rest on a house rule or a reading, and so decide nothing.
NOT_COUNTED = (
    _of(allocate.BRANCHES, block.FACILITATION_ROUNDING, block.BEHIND_CUSTOMER),
    _of(allocate.BRANCHES, pip.CUSTOMERS, pip.OTHERS),
    _of(allocate.BRANCHES, pip.QUALITY),
    _of(conduct.BRANCHES, duties.DISCLOSURE),
)
LENGTH = len(COUNTED) + len(NOT_COUNTED)
PASS_MARK = 13  # of those that count


def paper(seed: int) -> list[Question]:
    dice = Random(f"exam {seed}")
    questions = [_draw(each, dice, each in COUNTED) for each in (*COUNTED, *NOT_COUNTED)]
    dice.shuffle(questions)
    return questions


def _draw(branches: list[Branch], dice: Random, counts: bool) -> Question:
    for _ in range(MOST_TRIES):
        if bool((question := generate(dice.choice(branches), dice)).our_own) != counts:
            return question
    raise AssertionError(f"no question on {branches[0].rule.id} suits the exam")
