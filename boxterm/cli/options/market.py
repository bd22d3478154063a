"""The options of every subcommand that starts an exchange with its crowd."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any, TypeVar

import click
from msgspec import Struct
from msgspec.structs import replace

from boxterm.cli.errors import BadInput
from boxterm.cli.options.seed import given_or_random
from boxterm.client.process import EngineProcess
from boxterm.config import preferences
from boxterm.config.preferences import Preferences
from boxterm.files import paths
from boxterm.language.errors import did_you_mean, either
from boxterm.recordings import library, pruning
from engine.protocol.commands import Command
from engine.protocol.crowd import CrowdSettings, Flow, Preset
from engine.protocol.limits import speed_objection

F = TypeVar("F", bound=Callable[..., None])

record_option = click.option(
    "--record",
    type=click.Path(path_type=Path),
    help="Record to this new file, rather than among the automatic recordings.",
)
chain_option = click.option(
    "--chain",
    multiple=True,
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Trade the series of this downloaded option chain, at its prices. It can be repeated.",
)
fix_option = click.option(
    "--fix",
    metavar="[HOST:]PORT",
    help="Let FIX 4.2 and 4.4 clients log on here. Without a host, only local ones can.",
)
no_bots_option = click.option(
    "--no-bots",
    is_flag=True,
    help="Start with no simulated traders. No series is listed unless you add one.",
)
_OPTIONS = (
    click.option(
        "--market",
        type=click.Choice([each.value for each in Preset], case_sensitive=False),
        help="Set how lively the crowd of simulated traders is.",
    ),
    click.option(
        "--mechanisms",
        metavar="A,B",
        help=f"Let the crowd trade only in these ways. Choose from {', '.join(Flow)}.",
    ),
    click.option("--seed", type=int, help="The same seed brings the same crowd."),
    click.option(
        "--speed",
        type=float,
        help="Set the clock's speed. At 0.25, a one-second auction lasts four seconds.",
    ),
    record_option,
)


def market_options(command: F) -> F:
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


class MarketOptions(Struct):
    """The command line's choices, over those of the config file."""

    preferences: Preferences
    seed: int
    record: Path | None
    scene: tuple[Command, ...] = ()
    fix: tuple[str, int] | None = None

    @classmethod
    def read(
        cls,
        seed: int | None,
        record: Path | None,
        chain: Sequence[Path] = (),
        fix: str | None = None,
        **given: Any,
    ) -> "MarketOptions":
        if given.get("market"):
            given["market"] = Preset(given["market"])
        if given.get("mechanisms") is not None:
            given["mechanisms"] = tuple(map(_flow, given["mechanisms"].replace(",", " ").split()))
        chosen = replace(preferences.load(), **{k: v for k, v in given.items() if v is not None})
        if objection := speed_objection(chosen.speed):
            raise BadInput(objection)
        if record and paths.exists(record):
            raise BadInput(f"Cannot record to {record}: it already exists.")
        seed = given_or_random(seed) % 2**63
        return cls(chosen, seed, record, _scene(chain), None if fix is None else _address(fix))

    def start_engine(
        self,
        crowd: bool,
        resume: bool = False,
        listen: str = "",
        curve_secret: str = "",
        paused: bool = False,
    ) -> EngineProcess:
        chosen = self.preferences
        if self.record:
            library.remember(self.record)
        pruning.prune_soon(chosen.recordings_mb)
        market = CrowdSettings(chosen.market, chosen.mechanisms)
        engine = EngineProcess(
            self.seed,
            crowd,
            chosen.speed,
            self.record,
            market,
            resume=resume,
            paused=paused,
            listen=listen,
            curve_secret=curve_secret,
            scene=self.scene,
        )
        if self.fix:
            from boxterm.fix.process import GatewayProcess

            with ExitStack() as unless_it_starts:
                unless_it_starts.enter_context(engine)
                engine.gateway = GatewayProcess(engine, *self.fix, bool(listen), resume)
                unless_it_starts.pop_all()
            click.echo(engine.gateway.announcement)
        return engine


def wants_a_crowd(bots: bool, no_bots: bool) -> bool:
    if bots and no_bots:
        raise BadInput("Give --bots or --no-bots, and not both.")
    return not no_bots


def _address(text: str) -> tuple[str, int]:
    from boxterm.fix.process import address

    return address(text)


def _scene(chain: Sequence[Path]) -> tuple[Command, ...]:
    if not chain:
        return ()
    from boxterm.chains.loading import load

    loaded = load(chain)
    click.echo(loaded.summary)
    return loaded.commands


def _flow(word: str) -> Flow:
    try:
        return Flow(word.casefold())
    except ValueError:
        hint = did_you_mean(word, Flow) or f"Use {either(Flow)}."
        raise BadInput(f"'{word}' is not a mechanism. {hint}") from None
