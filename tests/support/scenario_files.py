"""Every scenario file, by folder and name: the tests' own, and the rulebook's examples."""

from pathlib import Path

from boxterm.rulebook import examples

FILES = {
    path.relative_to(root).as_posix(): path
    for root in (Path(__file__).parent.parent / "scenarios", examples.FOLDER)
    for path in sorted(root.rglob("*.box"))
}
