"""The errors that raccert raises on purpose."""


class RaccertError(Exception):
    """Base of every error that raccert raises on purpose."""


class InputError(RaccertError, ValueError):
    """The input is malformed or past a limit. The message names the place and the cause."""


class InternalError(RaccertError):
    """A fault in raccert itself, such as a construction whose drawing the checker rejects."""


class TooHardError(RaccertError):
    """An exact comparison of algebraic numbers is past the documented limit."""


class NotApplicable(RaccertError):
    """The input is outside an algorithm's class. The message says why, with a witness if there is one."""
