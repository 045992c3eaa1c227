"""Exact certificates for right-angle-crossing, simultaneous, matched and primal-dual graph drawings.

The names in `__all__` are the public API. Each is loaded on first use, so that `raccert check` starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from raccert import hooks

if TYPE_CHECKING:
    from raccert.api.checking import check
    from raccert.api.drawing import draw
    from raccert.api.explaining import Explanation, explain
    from raccert.api.optimising import Optimum, optimise
    from raccert.api.result import Result
    from raccert.api.showing import show
    from raccert.api.snapping import snap
    from raccert.api.solving import solve
    from raccert.api.storage import load, save
    from raccert.api.tidying import tidy
    from raccert.census.api import Census, census
    from raccert.checkers.verdict import Verdict, Violation
    from raccert.errors import InputError, InternalError, RaccertError
    from raccert.model import Document, Edge, Graph

__version__ = "0.1.0"

_HOMES = {
    "api.checking": ("check",),
    "api.drawing": ("draw",),
    "api.explaining": ("Explanation", "explain"),
    "api.optimising": ("Optimum", "optimise"),
    "api.result": ("Result",),
    "api.showing": ("show",),
    "api.snapping": ("snap",),
    "api.solving": ("solve",),
    "api.storage": ("load", "save"),
    "api.tidying": ("tidy",),
    "census.api": ("Census",),
    "checkers.verdict": ("Verdict", "Violation"),
    "errors": ("InputError", "InternalError", "RaccertError"),
    "model": ("Document", "Edge", "Graph"),
}

__all__ = [
    "Census",
    "Document",
    "Edge",
    "Explanation",
    "Graph",
    "InputError",
    "InternalError",
    "Optimum",
    "RaccertError",
    "Result",
    "Verdict",
    "Violation",
    "census",
    "check",
    "draw",
    "explain",
    "load",
    "optimise",
    "save",
    "show",
    "snap",
    "solve",
    "tidy",
]

hooks.picture_of = lambda document: import_module("raccert.render").notebook_svg(document)
hooks.networkx_graphs_of = lambda document: import_module("raccert.formats.networkx_graphs").to_networkx(
    document
)
hooks.refuter_from_store = lambda path: import_module("raccert.census.known").Known(path).refute


def __getattr__(name: str) -> Any:
    if name == "census":  # a package that can be called
        return import_module("raccert.census")
    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"raccert.{home}"), name)
    raise AttributeError(f"module 'raccert' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
