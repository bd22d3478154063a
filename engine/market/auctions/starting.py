"""Starting an auction that has an agency order and a contra order."""

from engine.market.book import checks, periods, tickets
from engine.market.book.execution import accept
from engine.market.book.order_book import Auction, Listing, Order
from engine.market.book.state import Participant, Refusal, State
from engine.protocol.commands import Facilitate, Solicit, StartPip
from engine.protocol.explanations import Citation
from engine.protocol.terms import Account, Kind, Mechanism, Status
from engine.rulebook import applied_to, day
from engine.rulebook import auctions as rules

Start = Facilitate | Solicit | StartPip


def check(state: State, mechanism: Mechanism, command: Start) -> Listing:
    state.participant(command.by)
    listing = state.listing(command.instrument)
    if not mechanism.traits.in_strategies:
        checks.single_series(listing, mechanism.noun)
    checks.is_open(listing, mechanism.noun, day.PRE_OPEN if mechanism.is_pip else day.CONTINGENCY)
    checks.size(command.quantity)
    checks.auction_price(listing, command.price)
    tickets.check(state, command, listing, command.side)
    account = command.account or Account.CUSTOMER
    checks.hands_off(state.now, listing, command.by, command.side, account)
    refuse_if_running(state, mechanism, listing)
    return listing


def check_least_size(rule: Citation, mechanism: Mechanism, quantity: int) -> None:
    if quantity < (least := mechanism.traits.least_size):
        raise Refusal(rule, f"A {mechanism.noun} needs at least {least} contracts, not {quantity}.")


def check_surrender(rule: Citation, surrender: int, quantity: int) -> None:
    if not 0 <= surrender <= quantity:
        raise Refusal(
            rule, f"The Surrender Quantity must be from 0 to {quantity}, not {surrender}."
        )


def refuse_if_running(state: State, mechanism: Mechanism, listing: Listing) -> None:
    if running := listing.auction:
        raise Refusal(
            applied_to(mechanism, rules.ONE_AT_A_TIME),
            f"{running.name} is running in {listing.name} for another "
            f"{running.ends - state.now} ms.",
        )


def begin(state: State, mechanism: Mechanism, command: Start, contra: Participant) -> Auction:
    """The auction and its agency order share an id, and the contra order is `ID.contra`."""
    id, listing, price = state.new_id("a"), state.listing(command.instrument), command.price
    agency = Order(
        id,
        command.by,
        Kind.AGENCY,
        listing,
        command.side,
        command.quantity,
        price,
        command.account or Account.CUSTOMER,
        Status.IN_AUCTION,
        ticket=command.ticket,
    )
    auction = periods.begin(state, id, mechanism, agency, price)
    accept(state, agency)
    add_contra(state, auction, contra)
    periods.broadcast(state, auction)
    return auction


def add_contra(state: State, auction: Auction, owner: Participant) -> None:
    agency = auction.order
    auction.contra = Order(
        f"{agency.id}.contra",
        owner.name,
        Kind.CONTRA,
        agency.listing,
        agency.side.opposite,
        agency.open,
        auction.price,
        owner.role.own_account,
        Status.IN_AUCTION,
        auction=auction,
    )
    accept(state, auction.contra)
