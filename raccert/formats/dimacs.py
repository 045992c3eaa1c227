"""DIMACS graphs, and the PACE challenges' variant without the `e`.

file    = (problem item*)+                      lines that begin with `c` are comments
problem = "p" word n m | "p ocr" n n m width?
item    = ("e" | "a")? u v number* | "n" v word*
"""

from __future__ import annotations

from collections.abc import Iterator

from raccert.errors import InputError
from raccert.formats.assemble import assemble, each_of
from raccert.formats.coordinates import is_decimal
from raccert.formats.figure import Figure, Link
from raccert.formats.numbered_lines import count, filled_lines, vertex
from raccert.formats.record import Record, Request
from raccert.formats.source import Source

_NO_GRAPHS = {
    **dict.fromkeys(("cnf", "wcnf", "sat"), "a formula in DIMACS CNF"),
    "hs": "a PACE hitting set instance",
    "htd": "a PACE hypergraph",
}
_Lines = list[tuple[str, list[str]]]


def records(source: Source, request: Request) -> Iterator[Record]:
    text, assumptions = source.text()
    problems: list[_Lines] = []
    for place, line in filled_lines(text, ("c", "#", "%")):
        words = line.split()
        if words[0] == "p":
            problems.append([])
        elif not problems:
            raise InputError(f"{place}: expected the problem line of DIMACS, such as `p edge 6 15`")
        problems[-1].append((place, words))
    return each_of(_record(lines, request, assumptions) for lines in problems)


def _record(lines: _Lines, request: Request, assumptions: tuple[str, ...]) -> Record:
    (header, words), *items = lines
    if len(words) > 1 and words[1] in _NO_GRAPHS:
        raise InputError(
            f"{header}: this is {_NO_GRAPHS[words[1]]}, not a graph; give a graph's edges instead"
        )
    is_ocr = words[1:2] == ["ocr"]
    numbers = [count(word, header) for word in words[1 if words[1:2] and words[1].isdigit() else 2 :]]
    if len(numbers) not in ((3, 4) if is_ocr else (2,)):
        raise InputError(f"{header}: expected the problem line as `p edge VERTICES EDGES`")
    n, m = (numbers[0] + numbers[1], numbers[2]) if is_ocr else numbers
    is_pace = bool(items) and items[0][1][0].isdigit()
    figure = Figure("PACE" if is_pace else "DIMACS", request.geometry, assumptions)
    figure.complete_to(header, n, first=1)
    for place, words in items:
        if words[0] == "n" or (len(numbers) == 4 and len(words) == 1):  # a weight, or a place in an order
            vertex(figure, words[min(1, len(words) - 1)], place)
            continue
        has_letter = words[0] in ("e", "a")
        ends, weights = words[has_letter : has_letter + 2], words[has_letter + 2 :]
        if (
            has_letter == is_pace
            or len(ends) < 2
            or len(weights) > 3 * has_letter
            or not all(map(is_decimal, weights))
        ):
            expected = "`u v`" if is_pace else "`e u v`"
            raise InputError(f"{place}: expected an edge as {expected}, found {' '.join(words)[:40]!r}")
        figure.add_link(Link(place, vertex(figure, ends[0], place), vertex(figure, ends[1], place)))
    # Some files of the colouring benchmarks list each edge once and count it twice.
    if m == 2 * len(figure.links) > 0 and not is_pace:
        figure.assume(f"{header} counts each edge twice; if it does not, half of the file is missing")
    else:
        figure.expect_edges(header, m)
    return assemble(figure, request)
