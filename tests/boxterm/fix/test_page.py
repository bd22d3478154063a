import re

from tests.support.fix import PASSWORD, FixClient


def test_the_workstation_shows_a_sessions_messages_with_their_tags_named(play, monkeypatch):
    monkeypatch.setenv("BOXTERM_FIX_PASSWORD", PASSWORD)
    terminal = play("--role", "mm", "--no-bots", "--fix", "0")
    terminal.wait_for("FIX is on")
    client = FixClient(int(re.search(r"127\.0\.0\.1:(\d+)", terminal.text())[1]), "router")
    with client.socket:
        client.log_on()
        client.send("D", "11=one|55=NOPE|54=1|38=1|40=1")
        terminal.send("\x1b[20~")
        terminal.wait_for("NewOrderSingle  Rejected. 'NOPE' is not")
        terminal.press("enter")
        terminal.wait_for(re.compile(r"\d+ MsgSeqNum"))
