"""`scripts/docs`."""

from pathlib import Path
from tempfile import TemporaryDirectory

import click

from scripts.doc_pages import guides, pictures, screenshot
from scripts.doc_pages.pages import DOCS, PAGES, current


@click.command()
@click.option(
    "--screenshot",
    "seed",
    type=int,
    is_flag=False,
    flag_value=screenshot.SEED,
    metavar="[SEED]",
    help="Remake the picture of the workstation too.",
)
@click.option("--guides", "with_guides", is_flag=True, help="Remake the guides' pictures too.")
@click.option("--animation", is_flag=True, help="Remake the README's animation too.")
def main(seed: int | None, with_guides: bool, animation: bool) -> None:
    """Rewrite the generated parts of docs/."""
    for name in PAGES:
        (DOCS / name).write_text(current(name), "utf-8")
    if seed is not None:
        (DOCS / "screenshot.svg").write_text(screenshot.svg(seed), "utf-8")
    for follow in guides.GUIDES.values() if with_guides else ():
        with TemporaryDirectory() as folder, guides.Reader(Path(folder)) as reader:
            follow(reader)
        for name, screen in reader.pictures.items():
            (DOCS / "guides" / f"{name}.svg").write_text(pictures.still(screen), "utf-8")
    if animation:
        with TemporaryDirectory() as folder, guides.Reader(Path(folder), (100, 26)) as reader:
            frames = guides.an_auction_won(reader)
        (DOCS / "auction.svg").write_text(pictures.animation(frames), "utf-8")


main(prog_name="scripts/docs")
