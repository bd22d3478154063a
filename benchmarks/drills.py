"""How soon `boxterm drill` shows the next question, beside how soon it echoes a key.

Run it with `python -m benchmarks.drills`. It exits 1 if any question misses the target.
"""

import os
import sys
from statistics import median
from tempfile import TemporaryDirectory

from boxterm.training.drills.quiz import KINDS, TIMED, Quiz
from boxterm.training.progress import Progress
from tests.support.terminal import BOXTERM, Terminal

TARGET = 100.0  # milliseconds
QUESTIONS = 30
TIMED_QUESTIONS = 10  # each makes the trainee wait for its broadcast
SEED = 1


def timed(terminal: Terminal, keys: str, wanted: str) -> float:
    terminal.send(keys)
    terminal.wait_for(wanted)
    milliseconds = (terminal.read_at - terminal.sent_at) * 1000
    terminal.pump(0.03)
    return milliseconds


def measure(kind: str) -> tuple[list[float], list[float]]:
    """Milliseconds to each next question, and to each echo of a typed key."""
    nexts, echoes = [], []
    arguments = [*BOXTERM, "drill", kind, "--seed", str(SEED), "--name", kind]
    with Progress(f"{kind} twin") as progress, Terminal(arguments, (80, 24)) as terminal:
        twin = Quiz([kind], SEED, progress)  # it meets the same questions, and has the answers
        terminal.wait_for("─ 1. ")
        for number in range(2, 2 + (TIMED_QUESTIONS if kind == TIMED else QUESTIONS)):
            question = twin.ask()
            answer = question.solution
            twin.record(question.mark(answer))
            if kind == TIMED:
                timed(terminal, "\r", "[0] pass")
                timed(terminal, answer, "next question")
            else:
                echoes.append(timed(terminal, answer[0], f"▸ {answer[0]}"))
                timed(terminal, f"{answer[1:]}\r", "next question")
            nexts.append(timed(terminal, "\r", f"─ {number}. "))
    return nexts, echoes


def main() -> int:
    with TemporaryDirectory() as home:
        os.environ["BOXTERM_HOME"] = home
        results = {kind: measure(kind) for kind in KINDS}
    echo = median(time for _, echoes in results.values() for time in echoes)
    print(f"a typed key is echoed in {echo:.1f} ms")
    for kind, (times, _) in results.items():
        middle = median(times)
        print(f"{kind:<10} median {middle:5.1f} ms ({middle / echo:.1f} echoes)", end=", ")
        print(f"slowest {max(times):5.1f} ms")
    print(f"target {TARGET:.0f} ms or less")
    return int(any(max(times) > TARGET for times, _ in results.values()))


if __name__ == "__main__":
    sys.exit(main())
