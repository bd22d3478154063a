"""The rulebook as a reader meets it: the search, the glossary and an example of each rule."""

from engine.protocol.explanations import Basis

MODELLED = "BOX's filings of 2010 to 2016, not today's rulebook"
EDITION = f"This models {MODELLED}."
MARKS = {
    Basis.TEXT: 'BOX\'s filing says so. Any sentence that says "we" or "here" is our addition',
    Basis.READING: "the filing allows several meanings, and this is ours",
    Basis.HOUSE: "the filings are silent, so we follow common practice",
}
