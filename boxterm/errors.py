"""What the errors that end a command have in common, and the warnings that do not."""


class ExplainedError(Exception):
    """Its message names the cause, so the user is shown that and no traceback."""


class ExplainedWarning(UserWarning):
    """Its message is a sentence for the user, and is shown as that."""
