"""The words of the trade, each with the rule that shows it best."""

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
Primary Improvement Order | pip-primary | The initiator's guarantee to fill all of a PIP Order.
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
Tick | tick | The step between one allowed price and the next.
Trade-through | filter-execution | A trade at a worse price than another exchange is showing.
"""


def _read(row: str) -> Term:
    title, see, summary = row.split(" | ")
    return Term(title, summary, see)


GLOSSARY = tuple(map(_read, _TERMS.replace("\n    ", " ").strip().splitlines()))
