"""What `--seed` stands for when it is left out."""

from engine.protocol.launch import random_seed


def given_or_random(seed: int | None) -> int:
    return random_seed() if seed is None else seed
