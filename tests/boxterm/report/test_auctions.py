"""The report of auctions, as a real browser shows it."""

import json
import os
import re
import shutil
import subprocess
from html import unescape

import pytest
from click.testing import CliRunner

from boxterm.cli import cli
from tests.support.trading import SCENE

MARKUP = "<img src=x onerror=\"document.title='hacked'\"><script>document.title='hacked'</script>"
SCENARIO = f"""title <b>Bold</b> & "quoted"
{SCENE}away 100 @ 2.00 / 100 @ 2.10
note {MARKUP}
ofp1: facilitate buy 100 @ 2.06 as a
wait 200ms
mm1: respond 30 @ 2.05
mm2: respond 100 @ 2.06
wait 940ms
mm3: respond 100 @ 2.04
vary a 200
ofp1: solicit buy 500 @ 2.05 with ofp2 as b
wait 1s
"""
# Loads the report at a phone's width with its scripts off, and reads what can be seen.
HARNESS = """<iframe sandbox="allow-same-origin" width="360" height="800"></iframe><pre></pre>
<script>
const frame = document.querySelector("iframe");
frame.onload = () => {
  const page = frame.contentDocument, found = {whole: page.body.innerText, title: page.title};
  found.overflow = page.documentElement.scrollWidth - page.documentElement.clientWidth;
  found.foreign = page.querySelectorAll("img, script, link, iframe, h1 b").length;
  page.querySelector("label[for=auction-1-step-1]").click();
  found.firstStep = page.querySelector(".picture").innerText;
  document.querySelector("pre").textContent = JSON.stringify(found);
};
frame.srcdoc = %s;
</script>"""


@pytest.fixture
def report(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.box").write_text(SCENARIO)
    return lambda *arguments: CliRunner().invoke(cli, ["report", "a.box", *arguments])


@pytest.mark.skipif(not shutil.which("chromium"), reason="chromium is not on PATH")
def test_in_a_browser(report, tmp_path):
    report("--output", "a.html")
    page = json.dumps((tmp_path / "a.html").read_text()).replace("<", "\\u003c")
    (tmp_path / "harness.html").write_text(HARNESS % page)
    options = ["--headless", "--disable-gpu", "--virtual-time-budget=3000", "--dump-dom"]
    options += ["--no-sandbox"] * (os.geteuid() == 0)  # without which it refuses root
    options += ["--no-first-run", "--disable-component-update", "--disable-sync", "--disable-quic"]
    options += ["--disable-background-networking", f"--user-data-dir={tmp_path / 'profile'}"]
    command = ["chromium", *options, (tmp_path / "harness.html").as_uri()]
    dom = subprocess.run(command, capture_output=True, text=True, timeout=120).stdout
    seen = json.loads(unescape(re.search("<pre>(.*?)</pre>", dom, re.S)[1]))
    assert seen["title"] == '<b>Bold</b> & "quoted" · boxterm'
    assert (seen["foreign"], seen["overflow"]) == (0, 0)
    # Sec. 31(a)(iii): mm1's better price, 40% for the OFP, and the rest for mm2.
    for text in (
        MARKUP,
        "ofp1 40",
        "mm2 30",
        "late by 140 ms",
        "vary a 200",
        "ofp1 80",
        "filed text",
    ):
        assert text in seen["whole"]
    assert "mm1 30" in seen["firstStep"]
    assert "ofp1 40" not in seen["firstStep"] and "40%" not in seen["firstStep"]


def test_one_auction_by_its_label_and_never_over_a_file(report, tmp_path):
    assert report("--auction", "b", "--output", "b.html").exit_code == 0
    page = (tmp_path / "b.html").read_text()
    assert "Crossed: all 500 at 2.05" in page and "Facilitation a1" not in page
    assert not re.search(r"https?:|url\(|@import|<script", page)
    again = report("--output", "b.html")
    assert again.exit_code == 2 and "already exists" in again.output
    assert (tmp_path / "b.html").read_text() == page
    assert "No auction a9" in report("--auction", "a9").output
