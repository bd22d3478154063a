"""What `--seed` stands for when it is left out."""

import secrets


def given_or_random(seed: int | None) -> int:
    """A random one is short enough to type again."""
    return secrets.randbelow(1_000_000) if seed is None else seed
