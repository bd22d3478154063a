import pytest

from boxterm.files.spreadsheet import cell


@pytest.mark.parametrize("text", ["=1+1", "+1", "-A1", "@SUM(A1)", "  =1", "\tx", "\rx", "\uff1d1"])
def test_a_formula_becomes_text(text):
    assert cell(text) == "'" + text


@pytest.mark.parametrize("text", ["", "ann", "a=b", "O'Neil", "Zoë, Jr."])
def test_other_text_is_unchanged(text):
    assert cell(text) == text
