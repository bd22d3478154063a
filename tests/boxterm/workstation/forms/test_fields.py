"""The fields of a form."""

import pytest

from boxterm.workstation.forms.fields import Choice
from engine.protocol.terms import TimeInForce


@pytest.mark.parametrize(
    ("keys", "chosen"), [("iso", "iso"), ("session", "session"), ("fg", "gtc"), ("ss", "session")]
)
def test_a_choice_can_be_typed_out(keys, chosen):
    lasts = Choice("lasts", "Lasts", list(TimeInForce))
    for key in keys:
        lasts.press(key)
    assert lasts.text == chosen
