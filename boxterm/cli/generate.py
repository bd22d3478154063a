"""`boxterm generate`."""

from itertools import cycle
from pathlib import Path

import click

from boxterm.cli.errors import BadInput
from boxterm.cli.options.seed import given_or_random
from boxterm.files import paths
from boxterm.files.new_files import write_new
from boxterm.training.drills import generated


@click.command("generate")
@click.argument("folder", default=".", type=click.Path(path_type=Path))
@click.option(
    "--count",
    type=click.IntRange(1, 9999),
    default=12,
    show_default=True,
    help="Write this many files.",
)
@click.option("--seed", type=click.IntRange(0, 2**63), help="The same seed gives the same files.")
@click.option(
    "--kind",
    "kinds",
    multiple=True,
    type=click.Choice(list(generated.KINDS), case_sensitive=False),
    help="Write only this kind of auction. It can be repeated.",
)
def command(folder: Path, count: int, seed: int | None, kinds: tuple[str, ...]) -> None:
    """Write random auctions as scenario files with expectations."""
    seed = given_or_random(seed)
    folder = paths.expanded(folder)
    planned = {
        folder / f"{seed}-{number:04}-{kind}.box": (kind, number)
        for number, kind in zip(range(1, count + 1), cycle(kinds or generated.KINDS))
    }
    if taken := next(filter(paths.exists, planned), None):
        raise BadInput(f"{taken} already exists, so nothing was written. Choose another folder.")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise BadInput(f"Cannot make the folder {folder}: {error.strerror}.") from None
    for path, (kind, number) in planned.items():
        write_new(path, path.stem, path.suffix, generated.scenario(kind, seed, number))
    click.echo(f"Wrote {count:,} scenario{'s' * (count > 1)} to {folder}, with seed {seed}.")
