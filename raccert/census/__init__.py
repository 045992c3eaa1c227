"""Deciding whole families of problems, with the results and certificates in one SQLite file.

`raccert.census(...)` is also a function of the public API: calling this package calls `api.census`.
"""

import sys
from importlib import import_module
from types import ModuleType
from typing import Any


class _Callable(ModuleType):
    @property
    def __wrapped__(self) -> Any:
        """Loaded on first use. Under this name, `inspect.signature` and IPython's `?` find it too."""
        return import_module("raccert.census.api").census

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        return self.__wrapped__(*arguments, **keywords)


sys.modules[__name__].__class__ = _Callable
