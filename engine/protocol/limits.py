"""Each number in the rules, and the largest of everything that the exchange takes."""

ONE_SECOND = 1000  # of exchange time
SOON = 60 * ONE_SECOND  # how far apart two acts can be for surveillance to connect them
BLOCK_SIZE, SOLICITATION_SIZE = 50, 500  # the least, by Sec. 31 .02 and Sec. 31(b)
FACILITATION_PERCENT = 40  # Sec. 31(a)(iii)(2)
PRIMARY_PERCENT, PRIMARY_PERCENT_AGAINST_ONE = 40, 50  # 7150(g)(2)
MOST_LEGS, WIDEST_RATIO = 4, 3  # 7240(a)
EXTENDED_PERCENTS, EXTENDED_AMOUNTS = (3_00, 50_00), (0, 1_00)  # 7240(a)(5): least and most

MAX_QUANTITY = 1_000_000
MAX_PRICE = 99_999_99
MAX_RATIO = 50
MAX_VOLATILITY = 500  # percent
MAX_PIP_PERIOD = 60 * ONE_SECOND
MAX_NAME = 32
MAX_LINE = 2_000
MAX_WAIT = 7 * 24 * 3600 * 1000
MAX_MESSAGE_BYTES = 64 * 1024
MAX_SEATS = 200
MAX_PEOPLE = 1_000  # who have ever had a seat
MAX_POSTS = 5_000  # answers from one trainee in a class
MAX_ROUND = 120 * 60 * ONE_SECOND
MAX_STEP = 60_000
MAX_OPEN_ORDERS = 10_000
MAX_TICKETS = 100  # that a participant holds and has not worked
MAX_INSTRUMENTS = 5_000  # strategies, past which a trainee lists no more
MAX_SERIES = 100_000  # from chain files
COMMANDS_A_SECOND, COMMAND_BURST = 200, 1_000
MIN_SPEED, MAX_SPEED = 0.01, 100.0

ROOT_PATTERN = r"[A-Z][A-Z0-9.]{0,5}"
CONTROL_PATTERN = (
    r"[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]"
)


def speed_objection(speed: float | None) -> str | None:
    """Why the clock cannot run at that speed, if it cannot. None asks for no change."""
    if speed is None or MIN_SPEED <= speed <= MAX_SPEED:
        return None
    return f"The speed is from {MIN_SPEED} to {MAX_SPEED:g}, not {speed:g}."
