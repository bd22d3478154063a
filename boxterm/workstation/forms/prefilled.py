"""The forms, filled in from a customer's ticket, or with something sensible for the selection."""

from msgspec import Struct

from boxterm.session.answers import Unavailable
from boxterm.workstation.forms.fields import Choice, Field, Price, Quantity, SuggestedPrice
from boxterm.workstation.forms.form import Form
from boxterm.workstation.forms.order_summary import NOBODY, THEN_CANCEL, describe, is_directed
from boxterm.workstation.state import tickets
from boxterm.workstation.state.desk import Desk
from engine.protocol.commands import Cancel, Notify, Solicit
from engine.protocol.events import TicketHeld
from engine.protocol.instruments import Strategy
from engine.protocol.limits import FACILITATION_PERCENT
from engine.protocol.terms import Account, Mechanism, Role, Side, TimeInForce
from engine.protocol.wire import FindContra, Reply
from engine.view import values

EDGE_SOUGHT = 2  # cents that a suggested price leaves for whoever takes the other side


class _Terms(Struct):
    """The fields that every order has, and the words that tie it to its ticket."""

    desk: Desk
    ticket: TicketHeld | None

    @property
    def suffix(self) -> str:
        return f"ticket {self.ticket.id}" if self.ticket else ""

    def fields(
        self, label: str, quantity: int, step: int, price: int | None
    ) -> list[Field | Choice]:
        ticket = self.ticket
        return [
            Choice("side", label, [ticket.side] if ticket else list(Side)),
            Quantity("quantity", "Quantity", ticket.quantity if ticket else quantity, step),
            Price("price", "Price", price),
        ]

    def auction_fields(self, quantity: int, step: int) -> list[Field | Choice]:
        price = SuggestedPrice("price", "Price", self.auction_price, self._is_within_market)
        return [*self.fields("Customer", quantity, step, None)[:-1], price]

    def _is_within_market(self, price: int) -> bool:
        book = self.desk.board.books[self.desk.require_instrument().id]
        bid, ask = book.national_bid, book.national_ask
        return (bid is None or bid < price) and (ask is None or price < ask)

    def auction_price(self) -> int:
        """Near value, inside the NBBO, and within the customer's limit."""
        price, ticket = _middle(self.desk), self.ticket
        book = self.desk.board.books[self.desk.require_instrument().id]
        price += ticket.side.sign * EDGE_SOUGHT if ticket else 0
        if (bid := book.national_bid) is not None and (ask := book.national_ask) is not None:
            inside = int(ask - bid > 1)
            price = max(bid + inside, min(price, ask - inside))
        return _within_limit(price, ticket)


def facilitation(desk: Desk, ticket: TicketHeld | None = None) -> Form:
    terms, traits = _Terms(desk, ticket), Mechanism.FACILITATION.traits
    return Form(
        desk,
        traits.name,
        f"For {traits.least_size} contracts or more. You take the other side, and keep at least "
        f"{FACILITATION_PERCENT}% after better prices and customers.",
        terms.auction_fields(2 * traits.least_size, 10),
        lambda f: f"facilitate {f['side']} {f['quantity']} @ {f['price']} {terms.suffix}",
    )


def solicitation(desk: Desk, ticket: TicketHeld | None = None) -> Form:
    terms, others = _Terms(desk, ticket), _others(desk, Role.OFP)
    if not others:
        raise Unavailable("There is no other OFP to solicit. Add one: participant NAME ofp")
    contra, traits = Choice("with", "With", others), Mechanism.SOLICITATION.traits

    notices = ("skip", "give it") if desk.is_in_a_lesson else ("give it", "skip")

    def give_notice(f: dict[str, str]) -> None:
        if f.get("notice") == "give it":  # Sec. 31(b)(iii)
            desk.session.submit(Notify(desk.name), quiet=True)

    def ask_the_crowd(form: Form, command: object) -> None:
        def answered(reply: Reply) -> None:
            form.remark = reply.text
            if reply.subject in others and not contra.touched:
                contra.text = reply.subject

        if isinstance(command, Solicit):
            query = FindContra(command.instrument, command.side, command.quantity, command.price)
            desk.session.ask(query, answered)

    return Form(
        desk,
        traits.name,
        f"For {traits.least_size} contracts or more, all or none. Surrender enough to cover the "
        "customers and better prices on the book, or it is cancelled.",
        [
            *terms.auction_fields(traits.least_size, 50),
            contra,
            Quantity("surrender", "Surrender", 0, 10),
            *([] if desk.blotter.notified else [Choice("notice", "Notice", notices)]),
        ],
        lambda f: (
            f"solicit {f['side']} {f['quantity']} @ {f['price']} with {f['with']} "
            f"surrender {f['surrender'] or 0} {terms.suffix}"
        ),
        consult=ask_the_crowd,
        before=give_notice,
    )


def order(desk: Desk, ticket: TicketHeld | None = None, directed: bool = False) -> Form:
    terms, instrument = _Terms(desk, ticket), desk.require_instrument()
    is_ofp, makers = desk.connection.role is Role.OFP, _others(desk, Role.MM)
    accounts = list(Account)[: 1 if ticket else 3] if is_ofp else [Account.MARKET_MAKER]
    price = ticket.price if ticket else instrument.tick.floor(_middle(desk))
    types = ["limit", "market"] if price is not None else ["market", "limit"]
    fields = [*terms.fields("Side", 10, 1, price), Choice("for", "For", accounts)]
    if isinstance(instrument, Strategy):
        fields += [
            Choice("type", "Type", types),
            Choice("lasts", "Handling", ("day", "fak", "session", THEN_CANCEL)),
            Choice("expose", "Expose", ("yes", "no")),
        ]
    else:
        fields += [
            Choice("type", "Type", [*types, "opening"]),
            Choice("lasts", "Handling", list(TimeInForce)),
        ]
        if is_ofp and makers:
            fields.append(
                Choice("directed", "Directed to", makers if directed else [NOBODY, *makers])
            )
    if directed and fields[-1].name != "directed":
        raise Unavailable("An OFP directs an order in a single series to a market maker (8040(d)).")

    def about(f: dict[str, str]) -> str:
        return describe(desk.board, instrument, f)

    def write(f: dict[str, str]) -> str:
        words = [f["side"], f["quantity"], "@", f["price"] if f["type"] == "limit" else f["type"]]
        words += [] if f["lasts"] == TimeInForce.DAY else [f["lasts"]]
        words += ["no-expose"] if f.get("expose") == "no" else []
        words += ["directed-to", f["directed"]] if is_directed(f) else []
        return " ".join([*words, "for", f["for"], terms.suffix])

    name = "Complex Order" if isinstance(instrument, Strategy) else "Order"
    return Form(desk, "Directed Order" if directed else name, about, fields, write)


def pip(desk: Desk, ticket: TicketHeld | None = None) -> Form:
    terms = _Terms(desk, ticket)

    def write(f: dict[str, str]) -> str:
        words = ["pip", f["side"], f["quantity"], "@", f["price"]]
        # Only an auto-match has a limit.
        words += ["auto-match"] if f["primary"] == "auto-match" or f["limit"] else []
        words += ["to", f["limit"]] if f["limit"] else []
        words += [] if f["surrender"] in ("", "0") else ["surrender", f["surrender"]]
        return " ".join([*words, terms.suffix])

    is_complex = isinstance(desk.require_instrument(), Strategy)
    return Form(
        desk,
        "Complex price improvement" if is_complex else "Price improvement",
        f"Any size, at the {'cNBBO' if is_complex else 'NBBO'} or better. You guarantee it all. "
        "An auto-match follows better prices, as far as its limit.",
        [
            *terms.auction_fields(20, 5),
            Choice("primary", "Primary", ("single", "auto-match")),
            Price("limit", "Limit", None),
            Quantity("surrender", "Surrender", 0, 5),
        ],
        write,
    )


def cross(desk: Desk, ticket: TicketHeld | None = None) -> Form:
    terms, price = _Terms(desk, ticket), desk.require_instrument().tick.floor(_middle(desk))
    other = tickets.counterpart(desk, ticket) if ticket else None
    for each in (ticket, other):
        price = _within_limit(price, each)

    def close_the_other_ticket(reply: Reply) -> None:
        crossed = desk.blotter.find(f"{reply.subject}.buy")
        if other and crossed and crossed.filled >= other.quantity:
            desk.session.submit(Cancel(desk.name, other.id), quiet=True)

    return Form(
        desk,
        "Customer Cross",
        "Two customers trade at once, strictly inside BOX's market and within the NBBO.",
        terms.fields("", 10, 1, price)[1:],
        lambda f: f"cross {f['quantity']} @ {f['price']} {terms.suffix}",
        then=close_the_other_ticket,
    )


def quote(desk: Desk) -> Form:
    tick, quoting = desk.require_instrument().tick, desk.session.quoting
    low = _middle(desk) + quoting.lean - quoting.width // 2

    def side(size: str, price: str) -> str:
        return f"{size} @ {price}" if price and size not in ("", "0") else "-"

    return Form(
        desk,
        "Quote",
        "It replaces your quote in this series. Leave a price empty to quote one side only.",
        [
            Price("bid", "Bid", tick.floor(max(0, low)) or None),
            Quantity("bid size", "for", quoting.size, 5),
            Price("ask", "Ask", tick.ceiling(max(1, low + quoting.width))),
            Quantity("ask size", "for", quoting.size, 5),
        ],
        lambda f: f"quote {side(f['bid size'], f['bid'])} / {side(f['ask size'], f['ask'])}",
    )


def standing(desk: Desk) -> Form:
    def write(f: dict[str, str]) -> str:
        most = f"up-to {f['most']}" if f["most"] not in ("", "0") else ""
        where = "" if f["on"] == "any" else f"on {f['on']}"
        return f"standing {f['cents']} {most} edge {f['edge']} {where}"

    return Form(
        desk,
        "Standing response",
        "It answers each broadcast at once, if the price leaves you this much edge against value. "
        "That is how a 100 ms auction can be played at all.",
        [
            Quantity("cents", "Cents better", 1),
            Quantity("most", "Up to", 50, 10),
            Quantity("edge", "Least edge, in cents", 2),
            Choice("on", "On", ["any", *Mechanism.answerable()]),
        ],
        write,
        in_instrument=False,
    )


def _within_limit(price: int, ticket: TicketHeld | None) -> int:
    if ticket is None or ticket.price is None or ticket.side.reaches(ticket.price, price):
        return price
    return ticket.price


def _others(desk: Desk, role: Role) -> list[str]:
    everyone = desk.board.participants.values()
    return [each.name for each in everyone if each.role is role and each.name != desk.name]


def _middle(desk: Desk) -> int:
    instrument = desk.require_instrument()
    value = values.value(desk.board, instrument.id)
    price = 1_00 if value is None else round(value)
    return price if isinstance(instrument, Strategy) else max(1, price)
