"""Varying an auction gives what the changed scenario gives, and shows nothing that was hidden."""

from random import Random

import pytest

from boxterm.files.textfiles import FileError
from boxterm.language.directives import Vary
from boxterm.language.printer import outcome_lines
from boxterm.language.scope import LiveScope
from boxterm.recordings import saving
from boxterm.variations import variations
from boxterm.variations.changing import CannotVary
from boxterm.variations.variation import Variation
from engine.protocol.crowd import Preset
from engine.protocol.terms import Mechanism
from engine.recording import Recording
from tests.support.recordings import failures, record_crowd, record_scenario
from tests.support.trading import SCENE, play

AWAY = "away 100 @ 2.00 / 100 @ 2.10"
SPREAD = """series XYZ 2027-01-15 55 call as far
away 100 @ 0.90 / 100 @ 1.00
series XYZ 2027-01-15 45 call as near
away 100 @ 3.00 / 100 @ 3.05
strategy buy 1 near sell 1 far
"""
# Each mechanism's set-up, its first line, and the sizes and prices that the order may have.
STARTS = {
    Mechanism.FACILITATION: (AWAY, "facilitate {side} {terms}", (49, 50, 100, 203), (3, 5, 7)),
    Mechanism.SOLICITATION: (AWAY, "solicit {side} {terms} with ofp3", (499, 500, 600), (3, 5, 7)),
    Mechanism.PIP: (AWAY, "pip {side} {terms}", (7, 60, 100), (3, 5, 7)),
    Mechanism.COPIP: (SPREAD, "pip {side} {terms}", (7, 60, 100), (3, 5, 7)),
    Mechanism.EXPOSURE: (AWAY, "{side} {terms}", (60, 100), (0,)),
    Mechanism.UPIP: (
        f"{AWAY}\nset upip on\nmm3: quote 50 @ 2.00 / 50 @ 2.10",
        "{side} {terms}",
        (60, 100),
        (0,),
    ),
}
ACCOUNTS = ("customer", "professional", "broker-dealer")


class Story:
    """A random auction as a table of terms, which can be written out with or without a change."""

    def __init__(self, mechanism, dice):
        self.dice, self.side = dice, dice.choice(("buy", "sell"))
        self.setup, self.start, self.sizes, self.insides = STARTS[mechanism]
        self.has_surrender = mechanism in (Mechanism.SOLICITATION, Mechanism.PIP, Mechanism.COPIP)
        self.terms = {"a": {"size": self.sizes[-1], "price": self.price(self.insides[0])}}
        if self.insides != (0,):
            self.terms |= {f"b{n}": self.other() for n in range(dice.randint(0, 2))}
        times = sorted(dice.sample(range(0, 1100, 10), 3))
        self.terms |= {f"r{n}": self.other() | {"after": time} for n, time in enumerate(times)}

    def price(self, inside):
        """So many cents inside the far side of a market of 2.00 / 2.10."""
        return f"{(210 - inside if self.side == 'buy' else 200 + inside) / 100:.2f}"

    def other(self):
        size, inside = (
            self.dice.choice((5, 20, 60, 300)),
            self.insides[0] + self.dice.randint(-1, 3),
        )
        return {"size": size, "price": self.price(inside), "for": self.dice.choice(ACCOUNTS)}

    def change(self):
        """Changes the table, and returns the line that says the same."""
        label, dice = self.dice.choice(list(self.terms)), self.dice
        if label != "a" and dice.random() < 0.2:
            del self.terms[label]
            return f"vary {label} without"
        new = self.other()
        if label == "a":
            new = {"size": dice.choice(self.sizes), "price": self.price(dice.choice(self.insides))}
            new |= {"surrender": dice.choice((0, 5, 25))} if self.has_surrender else {}
        elif label[0] == "r":
            new["after"] = dice.randrange(5, 1100, 10)
        new = {field: value for field, value in new.items() if dice.random() < 0.6}
        self.terms[label] |= new
        return f"vary {label} {written(new)}"

    def lines(self):
        other = "sell" if self.side == "buy" else "buy"
        lines, now = [self.setup, "ofp1: notify"], 0
        for label, terms in self.terms.items():
            lines += [f"ofp2: {other} {written(terms)} as {label}"] * (label[0] == "b")
        start = self.start.replace(" with", "{rest} with").format(
            side=self.side, terms="{}", rest=""
        )
        lines.append(f"ofp1: {start.format(written(self.terms['a']))} as a")
        responses = [label for label in self.terms if label[0] == "r"]
        for label in sorted(responses, key=lambda each: self.terms[each]["after"]):
            terms = dict(self.terms[label])
            lines.append(f"wait {terms['after'] - now}ms")
            now = terms.pop("after")
            lines.append(f"ofp{2 + int(label[1]) % 2}: respond {written(terms)} to a as {label}")
        return "\n".join([*lines, f"wait {4000 - now}ms", ""]).replace("wait 0ms\n", "")


def written(terms):
    forms = {"size": "{}", "price": "@ {}", "for": "for {}", "surrender": "surrender {}"}
    forms["after"] = "after {}ms"
    return " ".join(form.format(terms[field]) for field, form in forms.items() if field in terms)


def expectations(player, labels):
    """What became of each order, as `expect varied` lines."""
    for label in labels:
        head, dot, part = label.partition(".")
        record = player.scope.view.order(player.scope.order_labels[head] + dot + part)
        if record:
            yield from (x.replace("expect", "expect varied") for x in outcome_lines(label, record))
        else:
            yield f"expect varied status {label} rejected"


@pytest.mark.parametrize("mechanism", STARTS)
def test_varying_equals_running_the_changed_scenario(mechanism):
    compared = differed = 0
    for seed in range(120):
        story = Story(mechanism, Random(seed))
        original, labels = story.lines(), list(story.terms)
        happened = play(original)
        told = [each.explanation for each in happened.scope.view.explained]
        if [each.mechanism for each in told if each.mechanism.traits.broadcast] != [mechanism]:
            continue
        as_it_was = list(expectations(happened, labels))
        changes = [story.change() for _ in range(3)]
        wanted = list(expectations(play(story.lines()), story.terms))
        unchanged = [line.replace(" varied", "") for line in as_it_was]
        play(original + "\n".join(["vary a", *as_it_was, *changes, *wanted, *unchanged]))
        compared += 1
        differed += not set(wanted) <= set(as_it_was)
    assert compared >= 30 and differed >= 15


@pytest.mark.parametrize("preset", [Preset.NORMAL, Preset.BUSY])
def test_in_a_long_recording_varying_nothing_gives_what_happened(tmp_path, preset):
    path = record_crowd(tmp_path / "a.boxrec", 4, preset, 25)
    with Recording(path) as recording:
        view = recording.view_at(len(recording))
        assert len(recording) > variations.MOST_ENTRIES_REPEATED
    told = [each.explanation for each in view.explained if each.public][-14:]
    assert len({each.mechanism for each in told}) > 1
    for each in told:
        for known in (None, {"nobody"}):
            same = Variation(variations.original(each, path, view.board, 25_000, known))
            got = sorted((share.quantity, share.price) for _, share in same.pictures[1].pieces())
            assert got == sorted((award.quantity, award.price) for award in each.allocation.awards)


SECRETS = f"""{SCENE}{AWAY}
ofp3: sell 15 @ 2.08 for professional as deep
ofp1: facilitate buy 100 @ 2.05 as a
wait 100ms
mm1: respond 30 @ 2.04 as public
mm2: respond 70 @ 2.03 as pulled
mm3: respond 150 @ 2.02 as refused
wait 100ms
mm2: cancel pulled
wait 900ms
mm3: respond 50 @ 2.01 to a as late
"""


@pytest.mark.parametrize("has_the_recording", [True, False])
def test_a_trainee_is_shown_nothing_that_was_hidden(tmp_path, has_the_recording):
    path = record_scenario(tmp_path / "a.boxrec", SECRETS)
    with Recording(path) as recording:
        view = recording.view_at(len(recording))
    told, source = view.explained[-1].explanation, path if has_the_recording else None

    def rows(known, price):
        original = variations.original(told, source, view.board, 2000, known)
        after = Variation(original).with_change(Vary("a1", 200, price)).pictures[1]
        return {(row.owner, row.price, row.gets) for row in after.rows}

    # Sec. 31(a)(iii): mm1's better price, the 40%, any order at the price, and the balance.
    assert rows({"ofp1"}, 2_06) == {("mm1", 2_04, 30), ("ofp1", 2_06, 170)}
    if has_the_recording:
        assert rows({"ofp1"}, 2_08) == {
            ("mm1", 2_04, 30),
            ("someone", 2_08, 15),
            ("ofp1", 2_08, 155),
        }
        assert {("mm3", 2_02, 150), ("mm2", 2_03, 0), ("mm3", 2_01, 0)} < rows(None, 2_08)
    else:
        with pytest.raises(CannotVary, match="never shown"):
            rows({"ofp1"}, 2_08)


def test_a_late_response_a_quote_and_a_new_response():
    play(
        f"""{AWAY}
mm2: quote 10 @ 2.00 / 10 @ 2.09 as q
ofp1: facilitate buy 100 @ 2.05 as a
wait 1100ms
mm1: respond 30 @ 2.04 as late
vary late after 999ms
vary q.ask 20 @ 2.04
vary newcomer: respond 25 @ 2.05 for customer as n
expect varied fill late 30 @ 2.04
expect varied fill q.ask 20 @ 2.04
# At 2.05 it is outside an NBBO of 2.00 / 2.04: Sec. 31 .03.
expect varied fill n none
vary q.ask without
expect varied fill n 25 @ 2.05
undo
expect varied fill n none
"""
    )


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ("vary a 200", "still running"),
        ("wait 1s\nvary a surrender 5", "Only a Solicitation or a PIP"),
        ("wait 1s\nvary a auto-match", "Only a PIP"),
        ("wait 1s\nvary a after 5ms", "Only a response"),
        ("redo", "nothing to redo"),
    ],
)
def test_what_cannot_be_done_says_why(lines, cause):
    with pytest.raises(FileError, match=cause):
        play(f"{AWAY}\nofp1: facilitate buy 100 @ 2.05 as a\n{lines}")


def test_a_variation_is_saved_as_a_test(tmp_path):
    path = record_scenario(tmp_path / "a.boxrec", SECRETS)
    with Recording(path) as recording:
        view = recording.view_at(len(recording))
    made, scope = variations.Variations(), LiveScope(view)
    original = variations.original(view.explained[-1].explanation, path, view.board, 2000)
    for change in Vary("a1", price=2_08), Vary("", 10, 2_08, by="rival"):
        made.make(original, change, None, scope)
    lines = saving.save(path, None, tmp_path, made.latest).read_text().splitlines()
    assert failures(lines) == []
    assert {"vary agency @ 2.08", "expect varied fill ofp3-order 15 @ 2.08"} < set(lines)
    assert "expect varied fill new1 10 @ 2.08" in lines
