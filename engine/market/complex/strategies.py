"""Listing a strategy, 7240(a)."""

from engine.market.book.order_book import Listing, StrategyListing
from engine.market.book.state import Refusal, State
from engine.protocol.commands import ListStrategy
from engine.protocol.events import Listed
from engine.protocol.instruments import Leg, Series, Strategy
from engine.protocol.limits import MAX_RATIO, MOST_LEGS, WIDEST_RATIO
from engine.rulebook import complex_orders as rules


def list_strategy(state: State, command: ListStrategy) -> str:
    _check_ratios([leg.ratio for leg in command.legs])
    legs = [(state.listing(leg.series), leg.side.sign * leg.ratio) for leg in command.legs]
    terms = _terms(legs)
    key = frozenset((leg.id, ratio) for leg, ratio in legs)
    if key in state.strategy_ids:
        return state.strategy_ids[key]
    mirror = state.strategy_ids.get(frozenset((id, -ratio) for id, ratio in key))
    strategy = Strategy(f"{mirror}.reversed" if mirror else state.new_id("s"), terms)
    state.changed[strategy.id] = add(state, strategy)
    state.events.append(Listed(state.now, strategy.id, strategy))
    return strategy.id


def add(state: State, strategy: Strategy) -> StrategyListing:
    legs = [(state.listings[leg.series.id], leg.ratio) for leg in strategy.legs]
    listing = state.listings[strategy.id] = StrategyListing(strategy, legs)
    state.strategy_ids[frozenset((leg.id, ratio) for leg, ratio in legs)] = listing.id
    if mirror := state.strategies.get(listing.id.removesuffix(".reversed")):
        listing.become_mirror_of(mirror)
    else:
        state.strategies[listing.id] = listing
        for leg, _ in legs:
            leg.strategies.append(listing)
    return listing


def _terms(legs: list[tuple[Listing, int]]) -> tuple[Leg, ...]:
    terms: list[Leg] = []
    for listing, ratio in legs:
        series = listing.terms
        if not isinstance(series, Series):
            raise Refusal(rules.RATIO, f"A leg is a single series, and {listing.id} is a strategy.")
        if any(leg.series == series for leg in terms):
            raise Refusal(rules.RATIO, f"{series.name} is given twice; each leg must differ.")
        if terms and series.root != terms[0].series.root:
            roots = f"{terms[0].series.root} and {series.root}"
            raise Refusal(rules.RATIO, f"The legs must share one underlying, not {roots}.")
        terms.append(Leg(series, ratio))
    return tuple(terms)


def _check_ratios(ratios: list[int]) -> None:
    if not 2 <= len(ratios) <= MOST_LEGS:
        rule = rules.RATIO if len(ratios) < 2 else rules.STRATEGY
        raise Refusal(rule, f"A strategy has 2 to {MOST_LEGS} legs, not {len(ratios)}.")
    written = ":".join(map(str, ratios))
    if min(ratios) < 1 or max(ratios) > WIDEST_RATIO * min(ratios):
        raise Refusal(
            rules.RATIO, f"A ratio of {written} is outside 1:{WIDEST_RATIO} to {WIDEST_RATIO}:1."
        )
    factor = ratios[0]  # their greatest common divisor: the market may not import `math`
    for ratio in ratios:
        while ratio:
            factor, ratio = ratio, factor % ratio
    if factor > 1:
        reduced = ":".join(str(ratio // factor) for ratio in ratios)
        raise Refusal(rules.STRATEGY, f"Write {written} as {reduced}, and trade more of it.")
    if max(ratios) > MAX_RATIO:
        raise Refusal(rules.STRATEGY, f"A ratio is at most {MAX_RATIO}, not {max(ratios)}.")
