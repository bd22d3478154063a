"""Random auctions, each leaning toward one branch of its rule. None knows how it will end."""

from random import Random

from boxterm.training.drills.auction_setup import AuctionSetup
from engine.protocol.terms import Account, Mechanism

CUSTOMER, MAKER = Account.CUSTOMER, Account.MARKET_MAKER
OTHERS = (Account.PROFESSIONAL, Account.BROKER_DEALER)
NON_CUSTOMERS = (MAKER, MAKER, *OTHERS)


def facilitation(rng: Random) -> AuctionSetup:
    setup = AuctionSetup.draw(rng, Mechanism.FACILITATION)
    for _ in range(rng.randint(2, 4)):
        account = rng.choice((CUSTOMER, CUSTOMER, *NON_CUSTOMERS))
        setup.add(account, setup.tenths(rng, 1, 4), rng.choice((0, 0, 0, 1, 2)))
    return setup


def odd_facilitation(rng: Random) -> AuctionSetup:
    setup = facilitation(rng)
    setup.quantity += rng.randint(1, 4)
    return setup


def facilitation_with_a_book(rng: Random) -> AuctionSetup:
    setup = AuctionSetup.draw(rng, Mechanism.FACILITATION)
    setup.add(CUSTOMER, setup.tenths(rng, 1, 3), 0, on_book=True)
    for better in (0, rng.randint(0, 2)):
        setup.add(rng.choice(NON_CUSTOMERS), setup.tenths(rng, 1, 4), better)
    return setup


def stray_response(rng: Random) -> AuctionSetup:
    setup = facilitation(rng)
    if rng.random() < 0.5:
        setup.parties[-1].better = setup.away_near + 1
    else:
        setup.add(MAKER, setup.tenths(rng, 1, 3), 1, on_book=True)
    return setup


def improved(mechanism: Mechanism, rng: Random) -> AuctionSetup:
    setup = AuctionSetup.draw(rng, mechanism)
    for _ in range(3):
        account = rng.choice((CUSTOMER, *NON_CUSTOMERS))
        setup.add(account, setup.tenths(rng, 3, 6), rng.randint(1, 3))
    return setup


def solicitation(rng: Random) -> AuctionSetup:
    """Responses that look as if they mattered, and perhaps a book that does."""
    setup = AuctionSetup.draw(rng, Mechanism.SOLICITATION)
    for _ in range(rng.randint(0, 2)):
        setup.add(rng.choice(NON_CUSTOMERS), setup.tenths(rng, 1, 4), rng.randint(0, 1), True)
    for _ in range(rng.randint(1, 2)):
        account = rng.choice((CUSTOMER, *NON_CUSTOMERS))
        setup.add(account, setup.tenths(rng, 1, 5), rng.randint(1, 2))
    return setup


def customer_in_the_way(rng: Random) -> AuctionSetup:
    setup = solicitation(rng)
    setup.add(CUSTOMER, setup.tenths(rng, 1, 2), rng.randint(0, 1), on_book=True)
    setup.surrender = setup.tenths(rng, 0, 6)
    return setup


def deep_book(rng: Random) -> AuctionSetup:
    """Whether the customer has Book Priority depends on how much is ahead of it."""
    setup = AuctionSetup.draw(rng, Mechanism.SOLICITATION)
    accounts = [CUSTOMER, MAKER, rng.choice(NON_CUSTOMERS)]
    rng.shuffle(accounts)
    for account in accounts:
        setup.add(account, setup.tenths(rng, *(1, 2) if account is CUSTOMER else (4, 7)), 0, True)
    setup.add(MAKER, setup.tenths(rng, 2, 6), 1)
    return setup


def harmless_book(rng: Random) -> AuctionSetup:
    return rng.choice((solicitation, deep_book))(rng)


def behind_the_market(rng: Random) -> AuctionSetup:
    setup = AuctionSetup.draw(rng, Mechanism.SOLICITATION)
    setup.away_far = rng.randint(1, 2)
    setup.add(MAKER, setup.tenths(rng, 2, 7), rng.randint(1, 3))
    return setup


def pip(rng: Random, *accounts: Account, quoting: int = 0) -> AuctionSetup:
    """The first few accounts, which are market makers, were quoting at the NBBO."""
    setup = AuctionSetup.draw(rng, Mechanism.PIP)
    for number, account in enumerate(accounts):
        party = setup.add(account, setup.tenths(rng, *(1, 3) if account is CUSTOMER else (2, 8)), 0)
        party.quoted = setup.tenths(rng, 1, 4) if number < quoting else 0
    rng.shuffle(setup.parties)
    return setup


def pip_at_two_prices(rng: Random) -> AuctionSetup:
    setup = pip(rng, MAKER, rng.choice(NON_CUSTOMERS))
    setup.add(MAKER, setup.tenths(rng, 1, 3), 1)
    setup.auto_match = rng.random() < 0.5
    return setup


def pip_bettered(rng: Random) -> AuctionSetup:
    """Improvement Orders at two better prices fill it, so the Primary's share plays no part."""
    setup = AuctionSetup.draw(rng, Mechanism.PIP)
    setup.add(MAKER, setup.tenths(rng, 1, 3), 2)
    setup.add(MAKER, setup.tenths(rng, 8, 10), 1)
    setup.add(
        rng.choice((CUSTOMER, Account.BROKER_DEALER)), setup.tenths(rng, 1, 4), rng.randint(0, 1)
    )
    rng.shuffle(setup.parties)
    return setup


def pip_with_surrender(rng: Random) -> AuctionSetup:
    setup = pip(rng, MAKER, MAKER)
    setup.surrender = setup.tenths(rng, 7, 9)
    return setup
