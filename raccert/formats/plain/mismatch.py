"""Why a text is not of one reader's kind."""

import sys

from raccert.errors import InputError

WHOLE = sys.maxsize - 1  # the reach of a reader whose grammar fits all of the text


class Mismatch(InputError):
    """`reach` ranks the complaints: 0, or how far the text did fit."""

    def __init__(self, line: int, cause: str, reach: int = 0) -> None:
        super().__init__(f"line {line}: {cause}")
        self.reach = reach
