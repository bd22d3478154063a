"""One past auction, with the changes made to it so far, and what they lead to."""

from collections.abc import Collection
from functools import cached_property

from msgspec.structs import asdict, replace

from boxterm.language.directives import Vary
from boxterm.language.printer import vary_line
from boxterm.language.scope import LiveScope, was_rejected
from boxterm.picture import building
from boxterm.picture.model import RESPONSE, Comparison, Picture, Row
from boxterm.variations import changing
from boxterm.variations.changing import CannotVary, Terms
from boxterm.variations.moves import LATEST_RESPONSE, Excerpt, Move, translate
from boxterm.variations.trial import Trial, gist
from engine.protocol import commands as c
from engine.protocol.explanations import Explanation, Reason
from engine.rulebook import book as rules

ADDED = "new"  # an added response is `new1`, and so on
UNNAMED = "someone"


class Original:
    """The auction as it happened, ready to be run again.

    `known` has the participants whose business the user may see, or is None for everyone. Anyone
    else's response counts only if the real explanation has made it public.
    """

    def __init__(
        self, told: Explanation, excerpt: Excerpt, moves: list[Move], known: Collection[str] | None
    ) -> None:
        assert excerpt.broadcast
        self.told, self.excerpt, self.known = told, excerpt, known
        self.broadcast = excerpt.broadcast
        self._public = set(told.orders)
        self.moves = [move for move in moves if not self._is_secret(move)]
        self.trial = Trial(excerpt, self.moves, self.broadcast.ends)
        again = self.trial.explanation(told.order, told)
        self.is_faithful = again is not None and gist(again) == gist(told)

    def may_name(self, order: str, owner: str) -> bool:
        return self.known is None or owner in self.known or order in self._public

    def _is_secret(self, move: Move) -> bool:
        command = move.command
        if not isinstance(command, c.Respond) or self.may_name(move.subject or "", command.by):
            return False
        if command.auction:
            return command.auction == self.told.order
        is_after = (move.time or 0) >= self.broadcast.time
        return is_after and move.instrument == self.broadcast.instrument


class Variation:
    """It never changes: `with_change` makes another. Raises CannotVary."""

    def __init__(self, original: Original, changes: dict[str, Vary] | None = None) -> None:
        self.original, self.changes, self.told = original, changes or {}, original.told
        moves, broadcast = original.moves, original.broadcast
        for change in self.changes.values():
            if change.by:
                moves = changing.with_response(moves, change, self.told.order, broadcast)
            else:
                moves = changing.changed(moves, replace(change, without=False), broadcast)
        self._written = moves
        for change in self.changes.values():
            if change.without:
                moves = changing.changed(moves, change, broadcast)
        self.trial = (
            Trial(original.excerpt, moves, broadcast.ends) if self.changes else original.trial
        )
        if original.excerpt.is_partial:
            again = self.trial.explanation(self.told.order, self.told)
            named = self.trial.ids.values()
            if again and any(order.partition(".")[0] not in named for order in again.orders):
                raise CannotVary("That reaches orders on the book which this seat was never shown.")

    def with_change(self, change: Vary) -> "Variation":
        """Any other change to an order that was left out brings it back."""
        if change.by:
            change = replace(change, order=self.next_added)
        elif change == Vary(change.order) and change.order not in self.changes:
            self.terms(change.order)  # to raise CannotVary if it has none
            return self
        elif earlier := self.changes.get(change.order):
            given = {field: value for field, value in asdict(change).items() if value is not None}
            limit = {} if change.auto_match is None else {"match_limit": change.match_limit}
            change = replace(earlier, **given | limit)
        return Variation(self.original, self.changes | {change.order: change})

    @property
    def next_added(self) -> str:
        return f"{ADDED}{1 + sum(bool(each.by) for each in self.changes.values())}"

    @property
    def result(self) -> list[tuple[int, int, int]]:
        """Each step's contracts and prices, by which two runs of it can be compared."""
        return [(each.step, each.quantity, each.price) for _, each in self.pictures[1].pieces()]

    def terms(self, order: str) -> Terms:
        return changing.terms_of(self._written, order, self.original.broadcast)

    def id_of(self, id: str, scope: LiveScope) -> str:
        """What the moves call the thing that a line has named."""
        if id == self.told.id:
            return self.told.order
        head, dot, part = id.partition(".")
        if was_rejected(id):
            sent = scope.rejected.get(head)
            found = (m.subject for m in self.original.moves if (m.time, m.given) == sent)
            return (next(found, None) or head) + dot + part
        return id

    def check_is_known(self, order: str) -> None:
        for place in changing.about(self.original.moves, order)[:1]:
            owner = getattr(self.original.moves[place].command, "by", "")
            if not self.original.may_name(order, owner):
                raise CannotVary("That order took no part that you can see.")

    def comparison(self, scope: LiveScope) -> Comparison:
        labels = {self.id_of(id, scope): label for label, id in scope.order_labels.items()}

        def name(id: str) -> str:
            head, dot, part = id.partition(".")
            return labels.get(head, head) + dot + part

        lines = [
            vary_line(each, "" if each.by and not each.without else name(id))
            for id, each in self.changes.items()
        ]
        return Comparison(*self.pictures, lines)

    @cached_property
    def pictures(self) -> tuple[Picture, Picture]:
        """Before and after."""
        before = self._picture(self.original.trial, Variation(self.original), None)
        return before, self._picture(self.trial, self, before)

    def _picture(self, trial: Trial, of: "Variation", before: Picture | None) -> Picture:
        told, real = self.told, {here: id for id, here in trial.ids.items()}
        if again := trial.explanation(told.order, told):
            picture = building.of_ended(again, trial.view)
        else:
            assert before
            terms = of.terms(told.order)
            outcome = self._why_none(trial)
            picture = replace(before, rows=[], steps=(), outcome=outcome, elapsed=0)
            picture.quantity, picture.price = terms.quantity, terms.price
        rows = [row for row in picture.rows if not row.late]
        for row in rows:
            if (id := translate(row.order, real))[0] != "?":
                row.order = id
            if not (self.original.may_name(row.order, row.owner) or row.order in self.changes):
                row.owner, row.account = UNNAMED, row.account if row.is_customer else None
        picture.id, picture.order = told.id, told.order
        picture.rows = rows + of._absent({row.order for row in rows}, before)
        return picture

    def _why_none(self, trial: Trial) -> Reason:
        if rejection := trial.rejections.get(self.told.order):
            return Reason(rejection.rule, f"Rejected: {rejection.text}")
        is_left_out = self.told.order not in trial.ids
        text = "Without its order there is no auction." if is_left_out else "It goes to the book."
        return Reason(rules.SEAT, text)

    def _absent(self, present: set[str], before: Picture | None) -> list[Row]:
        """Those that take no part in this run, but did before, were changed, or were refused."""
        told, rows = self.told, []
        answers = [
            move.subject or ""
            for move in self._written
            if isinstance(move.command, c.Respond) and self._answers_it(move, move.command)
        ]
        earlier = {row.order: row for row in before.rows} if before else {}
        for id in dict.fromkeys([*earlier, *answers, *self.changes]):
            places = changing.about(self._written, id)
            if id in present or id == told.order or not places:
                continue
            command, terms = self._written[places[0]].command, self.terms(id)
            if isinstance(command, c.HoldTicket):
                continue
            part = building.ON_THE_BOOK if terms.after is None else RESPONSE
            row = Row(id, getattr(command, "by", ""), None, part, None, None)
            row = replace(earlier.get(id, row), shares=[], arrived=terms.after)
            row.quantity, row.price = terms.quantity, terms.price
            row.account = getattr(command, "account", None) or row.account
            rows.append(self._with_its_fate(row))
        return rows

    def _answers_it(self, move: Move, response: c.Respond) -> bool:
        broadcast = self.original.broadcast
        if response.auction:
            return response.auction == self.told.order
        within = broadcast.time <= (move.time or 0) < broadcast.ends + LATEST_RESPONSE
        is_its = move.refused or (move.time or 0) < broadcast.ends
        return within and bool(is_its) and move.instrument == broadcast.instrument

    def _with_its_fate(self, row: Row) -> Row:
        change, rejection = self.changes.get(row.order), self.trial.rejections.get(row.order)
        row.rule, row.late = None, False
        if change and change.without:
            row.remark, row.arrived = "left out", None
        elif self.told.order in self.trial.rejections or self.told.order not in self.trial.ids:
            row.remark = "there is no auction"
        elif rejection:
            broadcast = self.original.broadcast
            over = (row.arrived or 0) - (broadcast.ends - broadcast.time)
            row.late, row.rule = over >= 0, rejection.rule
            row.remark = f"late by {over} ms" if row.late else f"rejected: {rejection.text}"
        else:
            row.remark = "not there at the end, or priced out"
        return row
