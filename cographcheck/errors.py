"""The one error type for bad arguments and bad input."""


class InputError(ValueError):
    """Something the caller gave cannot be used. The message names the cause and the place."""
