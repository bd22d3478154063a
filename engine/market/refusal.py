"""How a rule turns a command down."""

from engine.protocol.explanations import Citation, Reason


class Refusal(Exception):
    """Raised before anything has changed, so a refused command leaves the market as it was."""

    def __init__(
        self, rule: Citation, text: str, auction: str | None = None, late_by: int | None = None
    ) -> None:
        super().__init__(text)
        self.reason = Reason(rule, text)
        self.auction = auction
        self.late_by = late_by
