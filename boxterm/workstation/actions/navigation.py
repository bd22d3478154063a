"""Moving the selection and the focus."""

from functools import partial
from operator import attrgetter

from boxterm.session.answers import Unavailable
from boxterm.workstation.reference.picture import PicturePage
from boxterm.workstation.registry import Topic, action
from boxterm.workstation.state import strategy_builder
from boxterm.workstation.state.desk import Desk
from engine.protocol.instruments import Series


def _move(rows: int, columns: int, desk: Desk) -> None:
    desk.panels.focused.move(rows, columns)


def _turn_page(by: int, desk: Desk) -> None:
    page = desk.panels.focused
    page.move(by * max(1, page.rows - 1))


def _cycle(by: int, desk: Desk) -> None:
    desk.panels.cycle(by)


def _show(page: str, desk: Desk) -> None:
    desk.panels.show(page)


def _next_in_chain(what: str, desk: Desk) -> None:
    """Selects the series most like the selected one, in the next underlying or expiry."""
    now, board = desk.series, desk.board
    of = attrgetter("root" if what == "underlying" else "expiry")
    if now is None:
        raise Unavailable("No series is listed yet.")
    listed = [each for each in board.instruments.values() if isinstance(each, Series)]
    listed = [each for each in listed if what == "underlying" or each.root == now.root]
    choices = sorted({of(each) for each in listed})
    if len(choices) < 2:
        raise Unavailable(f"There is only one {what}.")
    wanted = choices[(choices.index(of(now)) + 1) % len(choices)]

    def unlikeness(series: Series) -> tuple[bool, bool, int]:
        stock = board.stocks.get(series.root)
        strike = stock.price if stock and series.root != now.root else now.strike
        return series.expiry != now.expiry, series.right != now.right, abs(series.strike - strike)

    desk.session.select(min((each for each in listed if of(each) == wanted), key=unlikeness).id)


for _name, _summary, _run in (
    ("up", "Move up", partial(_move, -1, 0)),
    ("down", "Move down", partial(_move, 1, 0)),
    ("left", "Move left, to the calls", partial(_move, 0, -1)),
    ("right", "Move right, to the puts", partial(_move, 0, 1)),
    ("page-up", "Move up a page", partial(_turn_page, -1)),
    ("page-down", "Move down a page", partial(_turn_page, 1)),
    ("next-panel", "Go to the next panel", partial(_cycle, 1)),
    ("previous-panel", "Go to the previous panel", partial(_cycle, -1)),
    ("show-chain", "Go to the chain", partial(_show, "chain")),
    ("show-fills", "Go to your fills", partial(_show, "fills")),
    ("show-orders", "Go to your orders", partial(_show, "orders")),
    ("show-positions", "Go to your positions", partial(_show, "positions")),
    ("show-auctions", "Go to the past auctions", partial(_show, "auctions")),
    ("show-strategies", "Go to the listed strategies", partial(_show, "strategies")),
    ("show-payoff", "Go to the payoff at expiry", partial(_show, "payoff")),
    ("show-price", "Go to the chart of the stock", partial(_show, "price")),
    ("show-profit", "Go to the chart of your P&L", partial(_show, "profit")),
    ("show-tape", "Go to the tape", partial(_show, "tape")),
    ("show-fix", "Go to the FIX messages", partial(_show, "fix")),
    ("next-underlying", "Show the next underlying", partial(_next_in_chain, "underlying")),
    ("next-expiry", "Show the next expiry", partial(_next_in_chain, "expiry")),
):
    action(_name, Topic.MOVING, _summary)(_run)


def _pick_leg(by: int, desk: Desk) -> None:
    if desk.series is None:
        raise Unavailable("No series is listed yet.")
    desk.session.select(desk.series.id)
    strategy_builder.pick(desk, desk.series, by)


action("buy-leg", Topic.TRADING, "Add a bought leg to a new strategy")(partial(_pick_leg, 1))
action("sell-leg", Topic.TRADING, "Add a sold leg to a new strategy")(partial(_pick_leg, -1))


@action("open", Topic.MOVING, "Open the chosen row")
def open_(desk: Desk) -> None:
    desk.panels.focused.open()


@action("close", Topic.MOVING, "Close the page and go back to the chain")
def close(desk: Desk) -> None:
    if desk.panels.sheet:
        desk.panels.sheet = None
    elif isinstance(stage := desk.panels.stage, PicturePage):
        stage.picked = None
    else:
        if desk.panels.focus == "chain":
            desk.panels.legs.clear()
        desk.panels.go_home()
        desk.say([])


@action("why", Topic.GENERAL, "Open or close the picture of the auction", "picture")
def why(desk: Desk) -> None:
    shown = desk.responder.shown
    live = shown if shown and shown.id in desk.board.auctions else None
    desk.panels.sheet = None if desk.enlarged else PicturePage(desk, live)
