"""What the errors that end a command have in common."""


class ExplainedError(Exception):
    """Its message names the cause, so the user is shown that and no traceback."""
