"""The engine that `benchmarks.classroom` runs. It notes when each auction's trades were made."""

import json
import os
import sys
from pathlib import Path
from time import monotonic

from engine.__main__ import main
from engine.market.book import periods
from engine.market.book.order_book import Auction
from engine.market.book.state import State
from engine.protocol.explanations import Reason

ended: dict[str, float] = {}
close = periods.close


def close_and_note(state: State, auction: Auction, leftovers: Reason | None = None) -> None:
    close(state, auction, leftovers)
    ended[auction.id] = monotonic() * 1000


if __name__ == "__main__":
    periods.close = close_and_note
    code = main()
    Path(os.environ["BOXTERM_HOME"], "ended.json").write_text(json.dumps(ended))
    sys.exit(code)
