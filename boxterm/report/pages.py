"""Fills a template. Every value is escaped, so that users' text stays text."""

from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined

from boxterm.picture.model import BestPrice
from boxterm.rulebook import EDITION, MARKS
from engine.protocol.prices import dollars
from engine.protocol.times import clock_text
from engine.rulebook import RULES
from engine.view.scores import HOW_POINTS_COUNT


def render(template: str, **values: object) -> str:
    return _environment().get_template(f"{template}.html").render(values)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("boxterm.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"dollars": dollars, "clock": clock_text}
    environment.tests["best_price"] = lambda rung: isinstance(rung, BestPrice)
    environment.globals |= {
        "EDITION": EDITION,
        "MARKS": MARKS,
        "RULES": RULES,
        "HOW_POINTS_COUNT": HOW_POINTS_COUNT,
    }
    return environment
