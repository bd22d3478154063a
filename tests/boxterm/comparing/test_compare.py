"""`boxterm compare` and `boxterm generate`."""

from pathlib import Path

import pytest
from click.testing import CliRunner

from boxterm.cli import cli

# The better price takes 20, the customer 10 and the OFP its 40%, which leaves 30.
SCENARIO = """participant ofp1 ofp
participant ofp2 ofp
participant mm1 mm
participant mm2 mm
series XYZ 2027-01-15 50 call
away 100 @ 2.00 / 100 @ 2.10
ofp1: facilitate buy 100 @ 2.05 as a
mm2: respond 100 @ 2.05 as matches
mm1: respond 20 @ 2.04 as improves
ofp2: respond 10 @ 2.05 for customer as public
wait 1s
"""
HEADER = "quantity,price,buyer_order,seller_order\n"
ROWS = "20,2.04,a,improves\n10,2.05,a,public\n40,2.05,a,a.contra\n30,2.05,a,matches\n"
RECORDING = Path(__file__).parents[2] / "fixtures" / "format-1.boxrec"


def boxterm(*arguments):
    return CliRunner().invoke(cli, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def compare(tmp_path):
    def run(text, encoding="utf-8"):
        (tmp_path / "a.box").write_text(SCENARIO)
        (tmp_path / "trades").write_text(text, encoding)
        return boxterm("compare", tmp_path / "a.box", tmp_path / "trades")

    return run


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "text",
    [
        HEADER + ROWS,
        "Our trades\n\n" + (HEADER + ROWS).replace(",", ";").replace("2.0", "2,0") + ";;;\n",
        HEADER + "25,2.05,a,matches\n" + ROWS.replace("30,", "5,"),
        "Quantity,Price,Buyer Order,Seller Order,Mechanism\n" + ROWS + "300,50.01,,,stock\n",
    ],
)
def test_the_same_fills_agree_however_they_are_saved(compare, text, encoding):
    result = compare(text, encoding)
    assert (result.exit_code, result.output) == (0, "The fills agree. 5 orders traded.\n")


def test_a_difference_shows_both_sides_and_the_deciding_step(compare):
    result = compare(HEADER + ROWS.replace("40,", "50,").replace("30,", "20,"))
    first, ours, theirs, step = result.output.splitlines()[:4]
    assert result.exit_code == 1
    assert first.startswith("The fills of 2 orders differ. The first is a.contra")
    assert (ours, theirs) == ("  boxterm: sold 40 @ 2.05", "  yours:   sold 50 @ 2.05 (line 4)")
    assert step.startswith("Decided by step 3") and "40%" in step


@pytest.mark.parametrize(("version", "kind"), [("4.2", "1"), ("4.4", "F")])
@pytest.mark.parametrize("separator", ["\x01", "|", "^A"])
def test_a_fix_log_counts_each_execution_once(compare, version, kind, separator):
    reports = []
    for number, row in enumerate(ROWS.split()):
        quantity, price, *orders = row.split(",")
        for side, order in enumerate(orders, 1):
            reports.append(
                f"17={number}{side}|150={kind}|11={order}|54={side}|32={quantity}|31={price}"
            )
    reports += [f"43=Y|{reports[0]}", "17=n|150=0|11=a|32=0|31=0"]
    reports += [f"17=x|150={kind}|11=a|54=1|32=7|31=2.05", "17=y|150=H|19=x|11=a|32=7|31=2.05"]
    lines = [
        f"09:30 in: 8=FIX.{version}|35=8|{r}|10=000|\n".replace("|", separator) for r in reports
    ]
    assert compare("".join(lines)).exit_code == 0
    assert "yours:   bought 20 @ 2.04, bought 87 @ 2.05" in compare("".join(lines[:-1])).output


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("quantity,price\n1,2\n", "lacks the columns: buyer_order, seller_order."),
        (HEADER + "ten,2.05,a,public\n", ":2:1: The quantity 'ten'"),
        (HEADER + "10,2.055,a,public\n", "not a price in whole cents"),
        (HEADER + "10,2,05,a,public\n", "more cells than the header"),
        (HEADER + "10,2.05,77,78\n", "No order here, such as '77'"),
        ("8=FIX.4.4|35=8|150=F|11=a|32=5|", "LastPx (31)"),
    ],
)
def test_bad_input_names_its_cause(compare, text, cause):
    result = compare(text)
    assert result.exit_code == 2 and cause in result.output


def test_the_agency_order_is_explained_by_the_party_that_differs(compare):
    output = compare(HEADER + ROWS.replace("30,", "20,")).output
    assert "The first is a (a1)" in output and "Decided by step 4" in output


def test_a_complex_order_is_compared_by_its_legs_or_else_its_net_price(tmp_path):
    (tmp_path / "a.box").write_text(
        "participant f ofp\nparticipant m mm\n"
        "series XYZ 2027-01-15 50 call as low\nm: quote 10 @ 2.00 / 10 @ 2.10 as p\n"
        "series XYZ 2027-01-15 55 call as high\nm: quote 10 @ 1.00 / 10 @ 1.10 as q\n"
        "strategy buy 1 low sell 1 high\nf: buy 5 @ 1.10 as c\nwait 2s\n"
    )
    quotes = ["11=p|54=2|31=2.10", "11=q|54=1|31=1.00"]
    net, legs = ["11=c|442=3|54=1|31=1.10"], ["11=c|442=2|31=2.10", "11=c|442=2|31=1.00"]
    for own, code in ((net, 0), (legs, 0), (net + legs, 0), (net + legs[1:], 1)):
        log = "".join(f"8=FIX.4.4|35=8|150=F|32=5|{each}|\n" for each in quotes + own)
        (tmp_path / "log").write_text(log)
        result = boxterm("compare", tmp_path / "a.box", tmp_path / "log")
        assert result.exit_code == code, result.output


def test_a_recording_agrees_with_its_export(tmp_path):
    copy, trades = tmp_path / "a.boxrec", tmp_path / "a.csv"
    copy.write_bytes(RECORDING.read_bytes())
    rows = boxterm("export", copy, "--format", "csv").stdout.splitlines()
    for kept, code in ((rows, 0), (rows[:-1], 1)):
        trades.write_text("\n".join(kept))
        result = boxterm("compare", copy, trades)
        assert result.exit_code == code, result.output


def test_generated_scenarios_pass_repeat_and_never_overwrite(tmp_path):
    def generate(folder, seed):
        code = boxterm("generate", tmp_path / folder, "--seed", seed, "--count", 30).exit_code
        return code, [each.read_text() for each in sorted((tmp_path / folder).iterdir())]

    code, texts = generate("a", 7)
    assert code == 0 and len(texts) == 30 and all("expect fill a" in each for each in texts)
    assert boxterm("run", *(tmp_path / "a").iterdir()).exit_code == 0
    assert generate("b", 7) == (0, texts) != generate("c", 8)
    (tmp_path / "a" / "7-0002-solicitation.box").write_text("mine")
    assert generate("a", 7) == (2, [texts[0], "mine", *texts[2:]])
