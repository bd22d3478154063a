"""The mouse, and a window that changes size, in a real pty."""

from tests.support.paused_scenarios import BROADCAST, MARKET

CLICK, WHEEL_UP = 0, 64


def point(terminal, text, button=CLICK):
    lines = terminal.wait_for(text).splitlines()
    y = next(number for number, line in enumerate(lines) if text in line)
    where = f"\x1b[<{button};{lines[y].index(text) + 1};{y + 1}"
    terminal.send(f"{where}M{where}m" if button == CLICK else f"{where}M")


def test_the_mouse_picks_tabs_rows_and_cells(play):
    more = "series XYZ 2027-01-15 55 call as b\naway 10 @ 0.90 / 10 @ 0.97\n"
    spread = "strategy buy 1 XYZ Jan 50 C sell 1 b\nseries XYZ 2027-01-15 60 call\n"
    scenario = f"participant you ofp\n{MARKET}{more}{spread}pause\nnote Ready.\n"
    terminal = play(scenario=scenario, size=(80, 24))
    terminal.wait_for("Ready.")
    point(terminal, "0.97")
    terminal.wait_for("Book  XYZ Jan 55 C")
    point(terminal, "0.97", WHEEL_UP)
    terminal.wait_for("Book  XYZ Jan 50 C")
    point(terminal, "Strategies")
    point(terminal, "vertical")
    terminal.wait_for("enter select")
    point(terminal, "vertical")
    terminal.wait_for("cBBO")


def test_a_response_outlives_every_change_of_size(play):
    terminal = play(scenario=BROADCAST, size=(120, 40))
    terminal.wait_for("paused")
    terminal.press("2", "t")
    for size, sign in (((80, 24), "Payoff Tape"), ((160, 50), "╭─ Why"), ((120, 30), "╭─ Why")):
        terminal.resize(size)
        terminal.wait_for(sign)
        terminal.wait_for("your response 100 @ 2.04")
        terminal.wait_for("No trades yet.")
    terminal.press("space")
    terminal.wait_for("SOLD 100 @ 2.04")
