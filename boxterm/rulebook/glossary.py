"""The words of the trade, each with the rule that shows it best."""

import re
from functools import cache

from msgspec import Struct

from engine.protocol.limits import BLOCK_SIZE, FACILITATION_PERCENT, SOLICITATION_SIZE


class Term(Struct, frozen=True):
    title: str
    summary: str
    see: str  # a rule's id


_TERMS = f"""
Agency Order | facilitation-balance | The order that an OFP brings to a block auction on someone
    else's behalf. The auction is there to find it a better price.
All or none | solicitation-size | To be filled in full or not at all.
Auto-match | pip-start | The initiator's promise, in a PIP, to equal each better price and size that
    others offer, as far as a limit if it sets one.
Away market | filter-routing | The other options exchanges, and the prices that they show.
BBO | filter-execution | The best bid and offer on BOX alone.
Block | facilitation-size | An order of {BLOCK_SIZE} contracts or more.
Book | price-time | The orders and quotes that wait on BOX for someone to trade with them.
Book Priority | solicitation-book | What a customer on the book has in a Solicitation, when the
    agency order would have reached it had it gone to the book instead.
Broadcast | window | The message that tells everyone an auction has begun: its series, side, size
    and price, but not who started it.
Broker-dealer | filter-return | A firm that trades for itself without being a market maker.
cBBO | complex-execution | A strategy's net bid and offer, made from its legs' best prices on BOX.
cNBBO | extended-cnbbo | A strategy's net bid and offer, made from its legs' NBBOs.
Complex Order | complex-ratio | One order for several series at once, at one net price.
Contra order | leftovers | The other side that an auction's initiator brings with it: a Facilitation
    Order, a Solicited Order or a Primary Improvement Order.
COPIP | copip-start | The Complex Order Price Improvement Period: a PIP for a strategy.
Customer | facilitation-customers | A member of the public, and not a broker-dealer. The filings say
    Public Customer. Here the word always leaves out Professionals.
Directed Order | directed | A customer's order that an OFP sends to a market maker of its choice,
    the Executing Participant, who may start a PIP for it.
Exposure | filter-exposure | A moment in which an order is shown to all on BOX before anything else
    is done with it.
Facilitation | facilitation-guarantee | A one-second auction for a block, in which the OFP stands
    ready to take the other side and keeps {FACILITATION_PERCENT}% unless better prices or
    customers use it up.
Implied Order | implied | A bid or offer for a strategy that BOX makes from orders in its legs.
Improvement Order | improvement-amended | A competing order in a PIP. Everyone sees its price.
ISO | iso | An Intermarket Sweep Order. Its sender answers for the better prices elsewhere.
Leg | complex-legs | One of the series in a strategy.
Legging Order | legging | An order in one series that BOX makes from a resting Complex Order.
Limit State | limit-state | The stock is quoted at the edge of its allowed price band. In a Straddle
    State its bid or offer lies outside the band.
Locked market | filter-locked | The best bid equals the best offer. If it is higher, the market is
    crossed.
Market maker | quote | A participant that quotes bids and offers for its own account.
NBBO | filter-execution | The national best bid and offer: the highest bid and the lowest offer on
    any exchange, BOX included. Here exposed orders and auction interest are no part of it.
OFP | ticket | An Order Flow Provider: a participant that brings customers' orders to BOX.
PIP | pip-level | The Price Improvement Period: a short auction for an order of any size, in which
    the competing prices are public.
Price improvement | facilitation-better | How much better than the NBBO an order was filled.
Primary | pip-primary | The Primary Improvement Order: the initiator's guarantee to fill all of a
    PIP Order.
Principal | unexposed-principal | Someone trading for their own account. An agent trades for
    another's.
Pro rata | pip-market-makers | Shared in proportion to size, whoever came first.
Professional | filter-routing | A member of the public who sends orders as often as a firm does. We
    give one no priority in an auction and no Customer Cross, but route its orders.
Quality Market Maker | quality | A market maker already quoting the NBBO when a PIP begins.
Response | response-terms | A hidden offer to trade with a block auction's agency order.
Series | setup | One option: an underlying, an expiry, a strike, and call or put. All the series of
    one underlying are a class.
Solicitation | solicitation-cross | A one-second, all-or-none auction for {SOLICITATION_SIZE}
    contracts or more, whose other side the OFP has found beforehand.
Surrender Quantity | surrender | The part of an auction's order that its initiator agrees to let
    others have.
Affiliate | affiliated-contra | A firm under the same ownership as another.
Agent | unexposed-principal | A firm that handles an order for someone else.
Crowd | seat | boxterm's simulated traders, who make the market around you. They are also called
    bots.
Customer Cross | cross | A trade between two customers of one OFP, made at once with no auction.
Edge | quote | What a price gains you against the option's value.
Executing Participant | directed | The market maker to whom an order is directed.
Extended cNBBO | extended-cnbbo | The cNBBO, widened a little on each side. No Complex Order trades
    beyond it.
Filed text | facilitation-size | The mark of a rule that BOX's filings state.
Fill-and-Kill | fill-and-kill | An order that trades what it can at once. The rest is cancelled.
Flag | unexposed-principal | Surveillance's note that a participant seems to have broken a rule of
    conduct. The exchange does not stop the trade.
House rule | price-time | The mark of a rule on which the filings are silent, so that boxterm
    follows common practice.
Market-on-Opening | opening-priority | An order to trade at the opening price, whatever that is.
Our reading | facilitation-rounding | The mark of a rule whose filed words allow several meanings,
    of which boxterm has chosen one.
Quote | quote | A market maker's standing bid and offer in one series.
Routing | filter-routing | Sending an order on to another exchange that has a better price.
Seat | seat | One person's connection to a boxterm exchange, as a participant or an observer.
Strategy | strategy | The series and ratios that a Complex Order trades, such as a spread.
Ticket | ticket | A customer's order that an OFP has received and not yet entered.
Unrelated Order | pip-ends-early | An ordinary order that arrives while a PIP runs in its series.
Value | quote | What boxterm takes an option to be worth. This is its Black-Scholes price if the
    stock's price is known. Otherwise it is the middle of the NBBO, or the last trade's price if
    the NBBO lacks a bid or an offer.
Tick | tick | The step between one allowed price and the next.
Trade-through | filter-execution | A trade at a worse price than another exchange is showing.
"""


def _read(row: str) -> Term:
    title, see, summary = row.split(" | ")
    return Term(title, summary, see)


_ROWS = _TERMS.replace("\n    ", " ").strip().splitlines()
GLOSSARY = tuple(map(_read, sorted(_ROWS, key=str.casefold)))


def _key(words: str) -> str:
    return words.casefold().replace("-", " ")


_BY_NAME = {_key(each.title): each for each in GLOSSARY}


@cache
def _pattern() -> re.Pattern[str]:
    names = (name.replace(" ", "[ -]") for name in sorted(_BY_NAME, key=len, reverse=True))
    return re.compile(rf"\b({'|'.join(names)})s?\b", re.IGNORECASE)


def terms_in(text: str) -> list[Term]:
    return list(
        dict.fromkeys(
            _BY_NAME[key] for each in _pattern().findall(text) if (key := _key(each)) in _BY_NAME
        )
    )


def term_at(text: str, index: int) -> Term | None:
    found = (each for each in _pattern().finditer(text) if each.start() <= index < each.end())
    return next((_BY_NAME.get(_key(each[1])) for each in found), None)
