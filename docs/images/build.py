"""Rebuilds the pictures in this folder with raccert itself: `make images`."""

from collections.abc import Iterator
from pathlib import Path

import networkx as nx

import raccert
from raccert.reproduce.run import RESULTS

HERE = Path(__file__).parent
CORPORA = HERE.parents[1] / "corpora"
CONSTRUCTED = (
    *("wheel-matching", "two-paths", "three-matchings", "cubic-colourable", "cubic-oddness-two"),
    *("degree-four", "matched-trees", "dual-right-angled"),
)


def sources() -> Iterator[tuple[str, object]]:
    path, matching = nx.path_graph("abcdef"), nx.Graph(["ad", "bf", "ce"])
    yield "path-matching", raccert.draw(path, matching)
    skewed = nx.complete_graph("abcd")
    nx.set_node_attributes(skewed, {"a": (0, 0), "b": (100, 0), "c": (100, 100), "d": (0, 104)}, "pos")
    yield "rejected", skewed
    pins = {"a": (0, 0), "b": (6, 0), "c": (3, 9)}
    yield (
        "conditions",
        raccert.solve(nx.complete_graph("abcde"), pins=pins, uncrossed=[("a", "b")], max_crossings=1),
    )
    found = raccert.solve(nx.chvatal_graph(), tidy=False)
    yield "untidy", found
    yield "tidy", raccert.tidy(found)
    yield "needed-part", CORPORA / "refutations/k6-in-larger-graph.json"
    for result in RESULTS:
        if result.slug in CONSTRUCTED:
            drawn = raccert.draw(result.problem(), construction=result.method)
            yield result.slug, raccert.tidy(drawn) if result.problem().kind in ("matched", "dual") else drawn


if __name__ == "__main__":
    for name, source in sources():
        raccert.show(source, HERE / f"{name}.svg")
