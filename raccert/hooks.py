"""What a layer offers to users but may not import. The package's import sets these."""

from collections.abc import Callable
from typing import Any

picture_of: Callable[[Any], str]
networkx_graphs_of: Callable[[Any], list[Any]]
refuter_from_store: Callable[[Any], Any]
