"""Made-up chains in each layout. All quote the ABC January 50 call and put alike."""

import subprocess
import sys
from datetime import date

import pytest
from click.testing import CliRunner

from boxterm.chains.loading import load
from boxterm.cli import cli
from boxterm.files.textfiles import FileError
from engine.protocol.commands import ListSeries, SetAway, SetDate, SetStock
from engine.protocol.instruments import TRADING_DATE
from engine.protocol.prices import Tick

CALL, PUT = "ABC270115C00050000", "ABC270115P00050000"
CBOE = f"""
ABC Corp,Last: 51.25,Change: -0.5
"Date: December 1, 2026 at 4:00 PM EST",Bid: 51.2,Ask: 51.3,Size: 1*2,"Volume: 1,000"
Expiration Date,Calls,Last Sale,Bid,Ask,Strike,Puts,Last Sale,Bid,Ask
Fri Jan 15 2027,{CALL},2.1,2.05,2.15,50.00,{PUT},1.2,1.1,1.2
"""
OLD_CBOE = f"""ABC (ABC CORP),51.25,+0.50,
Dec 01 2026 @ 16:00 ET,Bid,51.20,Ask,51.30,Size,1x2,Vol,1000,
Expiration Date,Calls,Last Sale,Bid,Ask,Strike,Puts,Last Sale,Bid,Ask
01/15/2027,{CALL},2.1,2.05,2.15,50.000,{PUT},1.2,1.1,1.2
"""
YFINANCE = (
    "contractSymbol,lastTradeDate,strike,lastPrice,bid,ask\n{},2026-12-01 19:59:00+00:00,50.0,9,{}"
)
YAHOO = f"""Contract Name\tLast Trade Date (EST)\tStrike\tLast Price\tBid\tAsk\tVolume
{CALL}\t11/30/2026 3:59 PM\t50\t2.10\t2.05\t2.15\t-
{PUT}\t12/1/2026 3:59 PM\t50\t1.20\t1.10\t1.20\t1,200
"""
THINKORSWIM = """\ufeffStock quote and option quote for ABC on 12/1/26 16:30:11

UNDERLYING
LAST,LX,Net Chng,BID,BX,ASK,AX
51.25,Q,+.50,51.20,P,51.30,P

15 JAN 27  (45)  100
,,Volume,BID,BX,ASK,AX,Exp,Strike,BID,BX,ASK,AX,Volume,,
,,<empty>,2.05,C,2.15,C,15 JAN 27,50,1.10,C,1.20,C,<empty>,,
"""
OPTIONSDX = """[QUOTE_DATE], [UNDERLYING_LAST], [EXPIRE_DATE], [C_SIZE], [C_BID], [C_ASK], \
[STRIKE], [P_BID], [P_ASK], [P_SIZE]
2026-11-30, 49.00, 2027-01-15, 1 x 2, 1.00, 1.10, 50.0, 2.00, 2.10, 3 x 4
2026-12-01, 51.25, 2027-01-15, "1,157 x 87", 2.05, 2.15, 50.0, 1.10, 1.20, 5 x 6
"""
TYPED = "expiry,strike,type,bid,ask\n2027-01-15,50,call,2.05,2.15\n2027-01-15,50,P,1.10,1.20\n"
QUOTES = [(205, 215), (110, 120)]


@pytest.fixture
def chain(tmp_path):
    def loaded(*texts, encoding="utf-8"):
        files = [tmp_path / f"abc-{number}.csv" for number in range(len(texts))]
        for file, text in zip(files, texts, strict=True):
            file.write_text(text, encoding)
        return load(files)

    return loaded


def each(kind, loaded):
    return [command for command in loaded.commands if isinstance(command, kind)]


def check_market(loaded):
    series = [command.series for command in each(ListSeries, loaded)]
    assert [(s.root, s.expiry, s.strike, s.right) for s in series] == [
        ("ABC", date(2027, 1, 15), 5000, right) for right in ("call", "put")
    ]
    assert [(away.bid.price, away.ask.price) for away in each(SetAway, loaded)] == QUOTES
    assert "Skipped" not in loaded.summary


@pytest.mark.parametrize(
    ("texts", "stock"),
    [
        *(([text], 5125) for text in (CBOE, OLD_CBOE, THINKORSWIM, OPTIONSDX)),
        ([f"sep=,\n{OLD_CBOE}"], 5125),
        ([f"# Exported 2026-11-02\n# For the bidding desk\n{OPTIONSDX}"], 5125),
        ([YAHOO.replace("12/1/2026 3:59 PM", "2026-12-02 01:29:00+05:30")], 5095),
        ([YAHOO], 5095),  # by parity: 50 + 2.10 - 1.15
        ([YFINANCE.format(CALL, "2.05,2.15"), YFINANCE.format(PUT, "1.1,1.2")], 5095),
    ],
    ids=[
        "cboe",
        "old-cboe",
        "thinkorswim",
        "optionsdx",
        "sep",
        "notes",
        "zone",
        "yahoo",
        "yfinance",
    ],
)
def test_each_layout(chain, texts, stock):
    loaded = chain(*texts)
    check_market(loaded)
    assert each(SetDate, loaded) == [SetDate(date(2026, 12, 1))]
    assert each(SetStock, loaded)[0].price == stock


@pytest.mark.parametrize("order", [1, -1], ids=["calls-first", "puts-first"])
def test_the_prices_tell_the_calls_from_the_puts(chain, order):
    rows = ["bid,ask,exp,strike,bid,ask", "2,3,46402,50,1,2", "0.5,1,46402,55,4,5"]
    text = "\n".join(",".join(row.split(",")[::order]) for row in rows)
    quoted = {away.instrument: away.ask.price for away in each(SetAway, chain(text))}
    assert (quoted[CALL], quoted[PUT]) == (300, 200)


def test_spx_and_spxw_share_the_index_price(chain):
    weekly = CBOE.splitlines()[-1].replace("ABC", "SPXW")
    stocks = each(SetStock, chain(CBOE.replace("ABC", "SPX") + weekly))
    assert [(stock.root, stock.price) for stock in stocks] == [("SPX", 5125), ("SPXW", 5125)]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_encodings(chain, encoding):
    check_market(chain(f"Prix à la clôture\n{TYPED}", encoding=encoding))


@pytest.mark.parametrize(
    "text",
    [
        TYPED,
        TYPED.replace(",", ";").replace(".", ","),
        TYPED.replace(",", ";").replace(".1", ",1"),
        TYPED.replace(",", " "),
        TYPED.replace("\n", "\r\n,,,,\r\n\r\n"),
        TYPED.replace(",50,", ",5.0E+01,"),
        *(
            TYPED.replace("2027-01-15", day)
            for day in ("1/15/27", "15/01/2027", "15.01.2027", "15-Jan-27", "20270115", "46402")
        ),
    ],
)
def test_as_a_spreadsheet_saves_it(chain, text):
    check_market(chain(text))


@pytest.mark.parametrize("ticker", ["abc", "^ABC", "ABC.", "\uff21\uff22\uff23"])
def test_spellings_of_a_ticker(chain, ticker):
    loaded = chain(
        f"ticker,expiry,strike,type,bid,ask\n{ticker}D,2027-01-15,50,c,1,2".replace(".D", "D.")
    )
    assert each(SetStock, loaded)[0].root == "ABCD"


def test_sizes(chain):
    call = each(SetAway, chain(OPTIONSDX))[0]
    assert (call.bid.quantity, call.ask.quantity) == (1157, 87)
    call = each(SetAway, chain(f"symbol,bid,ask,bid size,ask size\n{CALL},1,2,1.2K,"))[0]
    assert (call.bid.quantity, call.ask.quantity) == (1200, 100)


@pytest.mark.parametrize(("bid", "tick"), [("3.05", Tick.PENNY), ("3.01", Tick.ALL_PENNY)])
def test_the_prices_show_the_tick(chain, bid, tick):
    assert each(ListSeries, chain(f"symbol,bid,ask\n{CALL},{bid},3.20"))[0].series.tick is tick


def test_a_date_from_long_before_is_not_the_chains(chain):
    assert "The date 2020-01-16 is too early" in chain(f"Made on 2020-01-16\n{TYPED}").summary


@pytest.mark.parametrize("title", ["Expiring 15 Jan 2027", "Exp. 2027-01-15", "Saved 2027-03-01"])
def test_neither_is_an_expiry_nor_a_day_after_the_last(chain, title):
    assert each(SetDate, chain(f"{title}\n{TYPED}")) == [SetDate(TRADING_DATE)]


def test_an_ambiguous_date_is_refused(chain):
    with pytest.raises(FileError, match=r":2:1: '03/04/27' is ambiguous.*YYYY-MM-DD"):
        chain(TYPED.replace("2027-01-15", "03/04/27"))


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("55,call,abc,1", "the bid 'abc' is not a price"),
        ("55,call,2,1", "its bid is above its ask"),
        ("55,call,2,05,2,15", "it has more cells than the header"),
        ("55,call,2", "it is cut short"),
        ("55,both,1,2", "it has no call or put"),
    ],
)
def test_a_bad_row_is_counted_with_its_line(chain, row, cause):
    loaded = chain(f"{TYPED}\n2027-01-15,{row}\n")
    assert loaded.summary.endswith(f"Skipped 1 row of abc-0.csv (line 5: {cause}).")
    assert len(each(ListSeries, loaded)) == 2


def test_too_many_series_are_refused_before_the_rest_is_read(chain):
    unreadable = f'"{"x" * 200_000}"'  # an error of its own, if it were reached
    with pytest.raises(FileError, match="at most 100,000 series"):
        chain("exp,bid,ask,strike,bid,ask\n" + "46402,1,2,50,1,2\n" * 50_001 + unreadable)


def test_a_scenario_finds_its_chains_beside_it(tmp_path):
    (tmp_path / "calls.csv").write_text(YFINANCE.format(CALL, "2.05,2.15"))
    (tmp_path / "puts.csv").write_text(YFINANCE.format(PUT, "1.1,1.2"))
    lines = [f"expect nbbo 1.10 / 1.20 in {PUT}", f"expect nbbo 2.05 / 2.15 in {CALL}"]
    lines += ["expect nbbo 2.05 / 2.15"]  # its call is selected, and not the other stock's
    other = ["series XYZ 2027-01-15 50 call", "stock XYZ 50"]
    scenario = [*other, "chain from calls.csv and puts.csv", *lines]
    (tmp_path / "a.box").write_text("\n".join(scenario))
    result = CliRunner().invoke(cli, ["run", str(tmp_path / "a.box")])
    assert result.exit_code == 0, result.output


@pytest.mark.parametrize("mode", [("shell", "--no-bots"), ("lab",)])
def test_a_seat_sees_the_files_prices(tmp_path, home, mode):
    (tmp_path / "a.csv").write_text(CBOE)
    command = [sys.executable, "-m", "boxterm", *mode, "--chain", tmp_path / "a.csv"]
    shown = subprocess.run(command, input="chain\n", capture_output=True, text=True).stdout
    assert "Loaded ABC at 51.25, 2 series in 1 expiry" in shown
    assert all(price in shown for price in ("2.05", "2.15", "1.10", "1.20"))


@pytest.mark.parametrize(
    ("moment", "expiry"),
    [
        ("2027-01-15T23:59:00-05:00", date(2027, 1, 15)),
        ("2027-01-16T04:59:00Z", date(2027, 1, 15)),
        ("2027-01-15T05:00:00Z", date(2027, 1, 15)),
        ("2027-03-13T04:59:00Z", date(2027, 3, 12)),  # the last Friday of winter time
        ("2027-03-19T04:00:00Z", date(2027, 3, 19)),
        ("2027-11-05T04:00:00Z", date(2027, 11, 5)),  # the last of summer time
        ("2027-11-13T04:59:00Z", date(2027, 11, 12)),
    ],
)
def test_an_expiry_near_midnight_has_its_date_in_new_york(chain, moment, expiry):
    listed = each(ListSeries, chain(TYPED.replace("2027-01-15", moment)))
    assert {command.series.expiry for command in listed} == {expiry}
