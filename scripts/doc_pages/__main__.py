"""`scripts/docs`."""

import click

from scripts.doc_pages import screenshot
from scripts.doc_pages.pages import DOCS, PAGES, current


@click.command()
@click.option(
    "--screenshot",
    "seed",
    type=int,
    is_flag=False,
    flag_value=screenshot.SEED,
    metavar="[SEED]",
    help="Remake the README's picture too.",
)
def main(seed: int | None) -> None:
    """Rewrite the generated parts of docs/."""
    for name in PAGES:
        (DOCS / name).write_text(current(name), "utf-8")
    if seed is not None:
        (DOCS / "screenshot.svg").write_text(screenshot.svg(seed), "utf-8")


main(prog_name="scripts/docs")
