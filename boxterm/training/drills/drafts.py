"""Random auctions, each leaning toward one branch of its rule. None knows how it will end."""

from random import Random

from boxterm.training.drills.scene import Scene
from engine.protocol.terms import Account, Mechanism

CUSTOMER, MAKER = Account.CUSTOMER, Account.MARKET_MAKER
OTHERS = (Account.PROFESSIONAL, Account.BROKER_DEALER)
NON_CUSTOMERS = (MAKER, MAKER, *OTHERS)


def facilitation(rng: Random) -> Scene:
    scene = Scene.draw(rng, Mechanism.FACILITATION)
    for _ in range(rng.randint(2, 4)):
        account = rng.choice((CUSTOMER, CUSTOMER, *NON_CUSTOMERS))
        scene.add(account, scene.tenths(rng, 1, 4), rng.choice((0, 0, 0, 1, 2)))
    return scene


def odd_facilitation(rng: Random) -> Scene:
    scene = facilitation(rng)
    scene.quantity += rng.randint(1, 4)
    return scene


def facilitation_with_a_book(rng: Random) -> Scene:
    scene = Scene.draw(rng, Mechanism.FACILITATION)
    scene.add(CUSTOMER, scene.tenths(rng, 1, 3), 0, on_book=True)
    for better in (0, rng.randint(0, 2)):
        scene.add(rng.choice(NON_CUSTOMERS), scene.tenths(rng, 1, 4), better)
    return scene


def stray_response(rng: Random) -> Scene:
    scene = facilitation(rng)
    if rng.random() < 0.5:
        scene.parties[-1].better = scene.away_near + 1
    else:
        scene.add(MAKER, scene.tenths(rng, 1, 3), 1, on_book=True)
    return scene


def improved(mechanism: Mechanism, rng: Random) -> Scene:
    scene = Scene.draw(rng, mechanism)
    for _ in range(3):
        account = rng.choice((CUSTOMER, *NON_CUSTOMERS))
        scene.add(account, scene.tenths(rng, 3, 6), rng.randint(1, 3))
    return scene


def solicitation(rng: Random) -> Scene:
    """Responses that look as if they mattered, and perhaps a book that does."""
    scene = Scene.draw(rng, Mechanism.SOLICITATION)
    for _ in range(rng.randint(0, 2)):
        scene.add(rng.choice(NON_CUSTOMERS), scene.tenths(rng, 1, 4), rng.randint(0, 1), True)
    for _ in range(rng.randint(1, 2)):
        account = rng.choice((CUSTOMER, *NON_CUSTOMERS))
        scene.add(account, scene.tenths(rng, 1, 5), rng.randint(1, 2))
    return scene


def customer_in_the_way(rng: Random) -> Scene:
    scene = solicitation(rng)
    scene.add(CUSTOMER, scene.tenths(rng, 1, 2), rng.randint(0, 1), on_book=True)
    scene.surrender = scene.tenths(rng, 0, 6)
    return scene


def deep_book(rng: Random) -> Scene:
    """Whether the customer has Book Priority depends on how much is ahead of it."""
    scene = Scene.draw(rng, Mechanism.SOLICITATION)
    accounts = [CUSTOMER, MAKER, rng.choice(NON_CUSTOMERS)]
    rng.shuffle(accounts)
    for account in accounts:
        scene.add(account, scene.tenths(rng, *(1, 2) if account is CUSTOMER else (4, 7)), 0, True)
    scene.add(MAKER, scene.tenths(rng, 2, 6), 1)
    return scene


def harmless_book(rng: Random) -> Scene:
    return rng.choice((solicitation, deep_book))(rng)


def behind_the_market(rng: Random) -> Scene:
    scene = Scene.draw(rng, Mechanism.SOLICITATION)
    scene.away_far = rng.randint(1, 2)
    scene.add(MAKER, scene.tenths(rng, 2, 7), rng.randint(1, 3))
    return scene


def pip(rng: Random, *accounts: Account, quoting: int = 0) -> Scene:
    """The first few accounts, which are market makers, were quoting at the NBBO."""
    scene = Scene.draw(rng, Mechanism.PIP)
    for number, account in enumerate(accounts):
        party = scene.add(account, scene.tenths(rng, *(1, 3) if account is CUSTOMER else (2, 8)), 0)
        party.quoted = scene.tenths(rng, 1, 4) if number < quoting else 0
    rng.shuffle(scene.parties)
    return scene


def pip_at_two_prices(rng: Random) -> Scene:
    scene = pip(rng, MAKER, rng.choice(NON_CUSTOMERS))
    scene.add(MAKER, scene.tenths(rng, 1, 3), 1)
    scene.auto_match = rng.random() < 0.5
    return scene


def pip_with_surrender(rng: Random) -> Scene:
    scene = pip(rng, MAKER, MAKER)
    scene.surrender = scene.tenths(rng, 7, 9)
    return scene
