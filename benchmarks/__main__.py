"""Prints each figure beside its peer from the same run, and exits 1 if a target is missed."""

import os
import platform
import subprocess
import sys
from argparse import ArgumentParser

from benchmarks.programs import ROOT

HEADLINES = ("busy", "startup", "keys", "latency")
OTHERS = (
    "throughput",
    "chain",
    "varying",
    "fix",
    "cancel",
    "scaling",
    "strategies",
    "footprint",
    "edge",
    "classroom",
    "drills",
    "recordings",
)


def main() -> int:
    parser = ArgumentParser(prog="python -m benchmarks", description=__doc__)
    usage = f"by default {', '.join(HEADLINES)}; also {', '.join(OTHERS)}, or all"
    parser.add_argument("names", nargs="*", metavar="NAME", help=usage)
    names = parser.parse_args().names or HEADLINES
    names = HEADLINES + OTHERS if names == ["all"] else names
    for name in names:
        if name not in HEADLINES + OTHERS:
            parser.error(f"'{name}' is not a benchmark. Use {', '.join(HEADLINES + OTHERS)}.")
    print(
        f"{platform.system()}, Python {platform.python_version()}, {os.cpu_count()} cores, "
        f"load average {os.getloadavg()[0]:.1f}"
    )
    failed = []
    for name in names:
        print(f"\n{name}", flush=True)
        # In a process of its own, none inherits another's heap.
        if subprocess.run([sys.executable, "-m", f"benchmarks.{name}"], cwd=ROOT).returncode:
            failed.append(name)
    print(f"\nMissed or failed: {', '.join(failed)}." if failed else "\nNo target was missed.")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
