import boxterm.workstation.app  # noqa: F401  (registers every action)
from boxterm.workstation.reference.help import COLUMN, KEYS
from boxterm.workstation.registry import ACTIONS


def test_every_summary_fits_a_column_of_the_help_with_a_space_after_it():
    assert ACTIONS
    assert [each.summary for each in ACTIONS.values() if KEYS + len(each.summary) >= COLUMN] == []
