"""The forms, each filled in with something sensible for the selected series."""

from boxterm.workstation.desk import Desk, Unavailable
from boxterm.workstation.forms.fields import Choice, Field, Price, Quantity
from boxterm.workstation.forms.form import Form
from engine.protocol.terms import Account, Role, Side, TimeInForce
from engine.view import values

QUOTE_HALF_WIDTH = 4
NOBODY = "(nobody)"


def facilitation(desk: Desk) -> Form:
    return Form(
        desk,
        "Facilitation",
        "For 50 contracts or more. You take the other side, and keep at least 40% "
        "after better prices and customers.",
        _terms(desk, "Customer", 100, 10),
        lambda f: f"facilitate {f['side']} {f['quantity']} @ {f['price']}",
    )


def solicitation(desk: Desk) -> Form:
    others = _others(desk, Role.OFP)
    if not others:
        raise Unavailable("There is no other OFP to solicit. Add one: participant NAME ofp")
    return Form(
        desk,
        "Solicitation",
        "For 500 contracts or more, all or none. Surrender enough to cover the customers "
        "and better prices on the book, or it is cancelled.",
        [
            *_terms(desk, "Customer", 500, 50),
            Choice("with", "With", others),
            Quantity("surrender", "Surrender", 0, 10),
        ],
        lambda f: (
            f"solicit {f['side']} {f['quantity']} @ {f['price']} with {f['with']} "
            f"surrender {f['surrender'] or 0}"
        ),
    )


def order(desk: Desk) -> Form:
    accounts = list(Account)[:3] if desk.connection.role is Role.OFP else [Account.MARKET_MAKER]
    tick = desk.require_instrument().tick
    fields = [
        *_terms(desk, "Side", 10, 1, tick.floor(_middle(desk))),
        Choice("for", "For", accounts),
        Choice("type", "Type", ("limit", "market", "opening")),
        Choice("lasts", "Lasts", list(TimeInForce)),
    ]
    if desk.connection.role is Role.OFP and (makers := _others(desk, Role.MM)):
        fields.append(Choice("directed", "Directed to", [NOBODY, *makers]))

    def write(f: dict[str, str]) -> str:
        price = f["price"] if f["type"] == "limit" else f["type"]
        lasts = "" if f["lasts"] == TimeInForce.DAY else f["lasts"]
        directed = "" if f.get("directed", NOBODY) == NOBODY else f"directed-to {f['directed']}"
        return f"{f['side']} {f['quantity']} @ {price} {lasts} {directed} for {f['for']}"

    about = "It trades on BOX at the NBBO. If another exchange is better, it is exposed first."
    return Form(desk, "Order", about, fields, write)


def pip(desk: Desk) -> Form:
    def write(f: dict[str, str]) -> str:
        matching = "auto-match" if f["primary"] == "auto-match" else ""
        limit = f"to {f['limit']}" if f["limit"] else ""
        surrender = f"surrender {f['surrender']}" if f["surrender"] not in ("", "0") else ""
        if limit and not matching:
            matching = "auto-match"  # only an auto-match has a limit
        return f"pip {f['side']} {f['quantity']} @ {f['price']} {matching} {limit} {surrender}"

    return Form(
        desk,
        "Price improvement",
        "Any size, at the NBBO or better. You guarantee it all. An auto-match follows "
        "better prices, as far as its limit.",
        [
            *_terms(desk, "Customer", 20, 5),
            Choice("primary", "Primary", ("single", "auto-match")),
            Price("limit", "Limit", None),
            Quantity("surrender", "Surrender", 0, 5),
        ],
        write,
    )


def cross(desk: Desk) -> Form:
    price = desk.require_instrument().tick.floor(_middle(desk))
    return Form(
        desk,
        "Customer Cross",
        "Two customers trade at once, strictly inside BOX's market and within the NBBO.",
        [Quantity("quantity", "Quantity", 10), Price("price", "Price", price)],
        lambda f: f"cross {f['quantity']} @ {f['price']}",
    )


def quote(desk: Desk) -> Form:
    tick, middle = desk.require_instrument().tick, _middle(desk)
    bid = tick.floor(max(0, middle - QUOTE_HALF_WIDTH))

    def side(size: str, price: str) -> str:
        return f"{size} @ {price}" if price and size not in ("", "0") else "-"

    return Form(
        desk,
        "Quote",
        "It replaces your quote in this series. Leave a price empty to quote one side only.",
        [
            Price("bid", "Bid", bid or None),
            Quantity("bid size", "for", 20, 5),
            Price("ask", "Ask", tick.ceiling(middle + QUOTE_HALF_WIDTH)),
            Quantity("ask size", "for", 20, 5),
        ],
        lambda f: f"quote {side(f['bid size'], f['bid'])} / {side(f['ask size'], f['ask'])}",
    )


def _others(desk: Desk, role: Role) -> list[str]:
    everyone = desk.board.participants.values()
    return [each.name for each in everyone if each.role is role and each.name != desk.name]


def _middle(desk: Desk) -> int:
    desk.require_instrument()
    return max(1, round(values.value(desk.board, desk.scope.selected or "") or 1_00))


def _terms(
    desk: Desk, side_label: str, quantity: int, step: int, price: int | None = None
) -> list[Field]:
    return [
        Choice("side", side_label, list(Side)),
        Quantity("quantity", "Quantity", quantity, step),
        Price("price", "Price", price or _middle(desk)),
    ]
