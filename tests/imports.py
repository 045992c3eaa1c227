"""Which module of the package imports which, wherever in the file the statement stands."""

import ast
from functools import cache

import networkx as nx

from tests.paths import ROOT

PACKAGE = ROOT / "raccert"
FILES = {
    ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): file
    for file in PACKAGE.rglob("*.py")
}


@cache
def import_graph():
    """It counts `import_module` of a constant too."""
    graph = nx.empty_graph(FILES, nx.DiGraph)
    for module, file in FILES.items():
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            graph.add_edges_from(
                (module, name) for name in _imported(node) if name in FILES and name != module
            )
    return graph


def _imported(node):
    if isinstance(node, ast.Import):
        return [alias.name for alias in node.names]
    if isinstance(node, ast.ImportFrom):
        assert not node.level, "imports are absolute"
        inner = (f"{node.module}.{alias.name}" for alias in node.names)
        return [name if name in FILES else node.module for name in inner]
    if isinstance(node, ast.Call) and getattr(node.func, "id", None) == "import_module":
        return [argument.value for argument in node.args if isinstance(argument, ast.Constant)]
    return []
