"""Reading time against the file's size, and peak memory, for every format; then the time of each picture.

python -m benchmarks.formats [FORMAT...]
"""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from random import Random
from typing import NamedTuple

import networkx as nx

from benchmarks.measure import cpu_seconds, print_table
from raccert.formats import read_records

Spot = tuple[str, str]


class Sample(NamedTuple):
    """A drawing whose vertices are numbered from 0 and whose coordinates are decimals, as text."""

    points: list[Spot]
    edges: list[tuple[int, int, list[Spot]]]

    def routes(self) -> Iterator[tuple[int, int, list[Spot]]]:
        return ((u, v, [self.points[u], *bends, self.points[v]]) for u, v, bends in self.edges)


def random_sample(edges: int) -> Sample:
    """Half as many vertices as edges, and one bend on each edge. Edges are long: the worst case for Ipe."""
    random = Random(1)
    n = edges // 2

    def spot() -> Spot:
        return f"{random.uniform(0, 1e7):.6f}", f"{random.uniform(0, 1e7):.6f}"

    pairs = [(u, (u + step) % n) for u in range(n) for step in (1, 7)]
    return Sample([spot() for _ in range(n)], [(u, v, [spot()]) for u, v in pairs])


def raccert_json(sample: Sample) -> str:
    graph = {"edges": [[u, v, *bends] for u, v, bends in sample.edges]}
    return json.dumps(
        {"raccert": 1, "kind": "rac", "graphs": [graph], "points": dict(enumerate(sample.points))}
    )


def _nodes_and_edges(nodes: list[str], edges: list[str]) -> str:
    return '{\n"nodes": [\n' + ",\n".join(nodes) + '\n],\n"edges": [\n' + ",\n".join(edges) + "\n]\n}\n"


def geg(sample: Sample) -> str:
    nodes = [f'{{"id": "{v}", "position": [{x}, {y}]}}' for v, (x, y) in enumerate(sample.points)]
    edges = [
        f'{{"source": "{u}", "target": "{v}", "path": "M{" L".join(map(",".join, route))}"}}'
        for u, v, route in sample.routes()
    ]
    return _nodes_and_edges(nodes, edges)


def contest_json(sample: Sample) -> str:
    def spots(bends: list[Spot]) -> str:
        return ", ".join(f'{{"x": {x}, "y": {y}}}' for x, y in bends)

    nodes = [f'{{"id": {v}, "x": {x}, "y": {y}}}' for v, (x, y) in enumerate(sample.points)]
    edges = [f'{{"source": {u}, "target": {v}, "bends": [{spots(bends)}]}}' for u, v, bends in sample.edges]
    return _nodes_and_edges(nodes, edges)


def contest_text(sample: Sample) -> str:
    edges = (f"{u} {v} [{' '.join(map(' '.join, bends))}]" for u, v, bends in sample.edges)
    return "\n".join(["# a drawing", str(len(sample.points)), *map(" ".join, sample.points), *edges, ""])


def graphml(sample: Sample) -> str:
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns:y="http://www.yworks.com/xml/graphml">',
    ]
    lines += ['<key id="n" for="node"/>', '<key id="e" for="edge"/>', "<graph>"]
    for v, (x, y) in enumerate(sample.points):
        box = f'<y:Geometry x="{x}" y="{y}" width="0" height="0"/>'
        lines.append(f'<node id="{v}"><data key="n"><y:ShapeNode>{box}</y:ShapeNode></data></node>')
    for u, v, bends in sample.edges:
        points = "".join(f'<y:Point x="{x}" y="{y}"/>' for x, y in bends)
        line = f'<y:PolyLineEdge><y:Path sx="0" sy="0" tx="0" ty="0">{points}</y:Path></y:PolyLineEdge>'
        lines.append(f'<edge source="{u}" target="{v}"><data key="e">{line}</data></edge>')
    return "\n".join([*lines, "</graph>", "</graphml>", ""])


def gml(sample: Sample) -> str:
    lines = ['Creator "raccert"', "graph ["]
    lines += [f"node [ id {v} graphics [ x {x} y {y} ] ]" for v, (x, y) in enumerate(sample.points)]
    for u, v, route in sample.routes():
        points = " ".join(f"point [ x {x} y {y} ]" for x, y in route)
        lines.append(f"edge [ source {u} target {v} graphics [ Line [ {points} ] ] ]")
    return "\n".join([*lines, "]", ""])


def dot(sample: Sample) -> str:
    lines = ["graph G {", *(f'{v} [pos="{x},{y}"];' for v, (x, y) in enumerate(sample.points))]
    for u, v, route in sample.routes():
        controls = [",".join(spot) for spot in route for _ in range(3)][1:-1]
        lines.append(f'{u} -- {v} [pos="{" ".join(controls)}"];')
    return "\n".join([*lines, "}", ""])


def ipe(sample: Sample) -> str:
    lines = ['<?xml version="1.0"?>', '<!DOCTYPE ipe SYSTEM "ipe.dtd">', '<ipe version="70218">', "<page>"]
    lines += [f'<use name="mark/disk(sx)" pos="{x} {y}"/>' for x, y in sample.points]
    for _, _, route in sample.routes():
        steps = "\n".join(f"{x} {y} {'l' if i else 'm'}" for i, (x, y) in enumerate(route))
        lines.append(f'<path stroke="black">\n{steps}\n</path>')
    return "\n".join([*lines, "</page>", "</ipe>", ""])


def svg(sample: Sample) -> str:
    lines = ['<svg xmlns="http://www.w3.org/2000/svg">', '<g fill="none" stroke="black">']
    lines += [f'<path d="M{" L".join(map(",".join, route))}"/>' for _, _, route in sample.routes()]
    lines += ["</g>", *(f'<circle cx="{x}" cy="{y}" r="0.01"/>' for x, y in sample.points)]
    return "\n".join([*lines, "</svg>", ""])


def edge_list(sample: Sample) -> str:
    return "".join(f"{u} {v}\n" for u, v, _ in sample.edges)


def sparse6(sample: Sample) -> str:
    return nx.to_sparse6_bytes(nx.Graph([edge[:2] for edge in sample.edges])).decode()


def planar_code(sample: Sample) -> bytes:
    around: list[list[int]] = [[] for _ in sample.points]
    for u, v, _ in sample.edges:
        around[u].append(v + 1)
        around[v].append(u + 1)
    entries = [len(around), *(entry for row in around for entry in [*row, 0])]
    return b">>planar_code le<<\0" + b"".join(entry.to_bytes(2, "little") for entry in entries)


DRAWING_WRITERS: dict[str, Callable[[Sample], str]] = {
    "raccert": raccert_json,
    "GEG": geg,
    "contest JSON": contest_json,
    "contest text": contest_text,
    "GraphML": graphml,
    "GML": gml,
    "DOT": dot,
    "Ipe": ipe,
    "SVG": svg,
}
TEXT_WRITERS = {**DRAWING_WRITERS, "edge list": edge_list, "sparse6": sparse6}
# The peak is read from /proc, since the one that getrusage reports is inherited from the parent.
_READ = """import sys, time; from raccert.formats import read_records
start = time.process_time()
for record in read_records(sys.argv[1]): assert record.error is None
print(time.process_time() - start, next(line.split()[1] for line in open("/proc/self/status") if "VmHWM" in line))"""


def _each(template: str, head: str = "", shift: int = 0) -> Callable[[Sample], str]:
    def write(sample: Sample) -> str:
        rows = (template.format(u + shift, v + shift) for u, v, _ in sample.edges)
        return head.format(n=len(sample.points), m=len(sample.edges)) + "".join(rows)

    return write


def _by_networkx(lines: Callable[[nx.Graph], Iterable[str]]) -> Callable[[Sample], str]:
    return lambda sample: "\n".join(lines(nx.Graph(edge[:2] for edge in sample.edges)))


GRAPH_WRITERS = {
    "pairs": _each("({}, {}),\n"),
    "CSV": _each("1.5,{},{}\n", "weight,source,target\n"),
    "DIMACS": _each("e {} {}\n", "p edge {n} {m}\n", 1),
    "Pajek": _each("{} {}\n", "*Vertices {n}\n*Edges\n", 1),
    "Matrix Market": _each("{} {}\n", "%%MatrixMarket matrix coordinate pattern general\n{n} {n} {m}\n", 1),
    "SIF": _each("v{} pp v{}\n"),
    "adjacency list": _by_networkx(lambda graph: (f"{v}: {' '.join(map(str, graph[v]))}" for v in graph)),
    "TGF": _by_networkx(lambda graph: [*map(str, graph), "#", *(f"{u} {v}" for u, v in graph.edges)]),
    "GEXF": _by_networkx(nx.generate_gexf),
}


def _reading(path: Path) -> tuple[float, int]:
    """Seconds and peak megabytes, in a process of its own. It needs Linux."""
    seconds, peak = subprocess.check_output([sys.executable, "-c", _READ, path]).split()
    return float(seconds), int(peak) // 1024


def _reading_rows(path: Path, names: list[str]) -> Iterator[list[object]]:
    samples = random_sample(100_000), random_sample(1_000_000)
    for name, write in {**TEXT_WRITERS, **GRAPH_WRITERS}.items():
        if names and name not in names:
            continue
        runs = []
        for content in map(write, samples):
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
            runs.append(_reading(path))
        (small, _), (large, peak) = runs
        yield [
            name,
            f"{path.stat().st_size / 1e6:.0f}",
            f"{small:.1f}",
            f"{large:.1f}",
            f"{large / small:.1f}",
            peak,
        ]


def _stream_rows(path: Path) -> Iterator[list[str]]:
    codes = [nx.to_graph6_bytes(nx.random_regular_graph(3, 20, seed), header=False) for seed in range(500)]
    peer = cpu_seconds(lambda: [nx.from_graph6_bytes(code.strip()) for code in codes * 4]) / 2000
    for lines in 50_000, 500_000:
        path.write_bytes(b"".join(codes) * (lines // 500))
        seconds = cpu_seconds(lambda: deque(read_records(path), 0))
        yield [f"{lines:,}", f"{seconds:.1f}", f"{peer * lines / seconds:.1f}", _reading(path)[1]]


def _picture_rows() -> Iterator[list[str]]:
    from raccert import Document, Graph, draw
    from raccert.render import render

    for n in 10_000, 100_000:
        order = Random(1).sample(range(n), n)
        graphs = Graph.of((i, i + 1) for i in range(n - 1)), Graph.of(zip(order[::2], order[1::2]))
        result = draw(Document("simultaneous", graphs))
        times = (
            cpu_seconds(lambda s=s, r=result: render(r.certificate, s)) for s in ("svg", "html", "tex", "ipe")
        )
        yield [f"{n:,}", f"{result.verdict.crossings:,}", *(f"{seconds:.1f}" for seconds in times)]


def main(names: list[str]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "sample")
        header = ["format", "file, MB", "100,000 edges, s", "1,000,000, s", "ratio", "peak, MB"]
        print_table(header, _reading_rows(path, names))
        if not names or "graph6" in names:
            print_table(["graph6 lines", "s", "times networkx's speed", "peak, MB"], _stream_rows(path))
    if not names or "pictures" in names:
        print_table(["vertices", "crossings", "SVG, s", "HTML, s", "TikZ, s", "Ipe, s"], _picture_rows())


if __name__ == "__main__":
    main(sys.argv[1:])
