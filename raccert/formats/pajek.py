"""Pajek networks and projects.

network = "*Network"? "*Vertices" n n1? (v label? (x y z?)? word*)* section*
section = ("*Edges" | "*Arcs") (u v weight? (key value)*)* | ("*Edgeslist" | "*Arcslist") (u v*)* | "*Matrix" row*
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from raccert.errors import InputError
from raccert.formats.assemble import assemble, each_of
from raccert.formats.coordinates import FLATTENED, decimal_point, is_decimal, is_zero
from raccert.formats.figure import Figure, Link, Node
from raccert.formats.numbered_lines import count, filled_lines, vertex
from raccert.formats.record import Record, Request
from raccert.formats.source import Source

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_ABOUT_VERTICES = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
_CURVE_KEYS = ("k1", "k2", "a1", "a2")
_Row = tuple[str, list[str]]


class _Section(NamedTuple):
    place: str
    words: list[str]
    rows: list[_Row]

    @property
    def key(self) -> str:
        return self.words[0].lower()


def records(source: Source, request: Request) -> Iterator[Record]:
    text, assumptions = source.text()
    return each_of(_record(network, request, assumptions) for network in _networks(_sections(text)))


def _sections(text: str) -> list[_Section]:
    sections: list[_Section] = []
    for place, line in filled_lines(text, ("%", "#")):
        words = [quoted or bare for quoted, bare in _WORD.findall(line)] if '"' in line else line.split()
        if line[0] == "*":
            sections.append(_Section(place, words, []))
        elif sections:
            sections[-1].rows.append((place, words))
        else:
            raise InputError(f"{place}: expected `*Vertices N`, as in a Pajek file")
    return sections


def _networks(sections: list[_Section]) -> list[list[_Section]]:
    """The sections of each network, its vertices first."""
    networks: list[list[_Section]] = []
    previous = ""
    for section in sections:
        if section.key == "*vertices":
            networks += [] if previous in _ABOUT_VERTICES else [[section]]
        elif section.key == "*network" and section.rows:
            raise InputError(f"{section.rows[0][0]}: expected `*Vertices N` after the name of the network")
        elif section.key not in ("*network", *_ABOUT_VERTICES):
            if not networks or previous == "*network":
                raise InputError(f"{section.place}: expected `*Vertices N` before this section")
            networks[-1].append(section)
        previous = section.key
    return networks


def _record(network: list[_Section], request: Request, assumptions: tuple[str, ...]) -> Record:
    (header, words, rows), *sections = network
    if len(words) not in (2, 3):
        raise InputError(f"{header}: expected `*Vertices N`")
    if not sections:
        raise InputError(f"{header}: no *Edges or *Arcs follow these vertices; is the file cut short?")
    figure = Figure("Pajek", request.geometry, assumptions)
    figure.complete_to(header, count(words[1], header), first=1)
    _describe_vertices(figure, rows)
    for section in sections:
        layer = " ".join(section.words[1:]) or None  # a relation, as in *Arcs :1 "likes"
        if section.key in ("*edges", "*arcs"):
            for place, row in section.rows:
                _add_edge(figure, place, row, layer)
        elif section.key in ("*edgeslist", "*arcslist"):
            for place, row in section.rows:
                u, *others = (vertex(figure, word.removeprefix("-"), place) for word in row)
                for v in others:
                    figure.add_link(Link(place, u, v, (), None, layer))
        elif section.key == "*matrix":
            _add_matrix(figure, section, count(words[2], header) if len(words) > 2 else 0, layer)
        else:
            raise InputError(
                f"{section.place}: Pajek's section {section.words[0][:40]} is not read; remove it"
            )
    return assemble(figure, request)


def _describe_vertices(figure: Figure, rows: list[_Row]) -> None:
    numbers = [list(takewhile(is_decimal, row[2:5])) for _, row in rows]
    # networkx writes 0.0 0.0 for every vertex that has no position.
    figure.has_coordinates = len({tuple(each[:2]) for each in numbers if len(each) > 1}) > 1
    is_drawn = figure.has_coordinates and figure.geometry
    described = set()
    for (place, row), each in zip(rows, numbers):
        name = vertex(figure, row[0], place)
        if name in described:
            raise InputError(f"{place}: vertex {name} is described twice; is a line `*Edges` missing above?")
        described.add(name)
        point = decimal_point(each[0], each[1], place) if is_drawn and len(each) > 1 else None
        figure.nodes[name] = Node(place, point, row[1] if len(row) > 1 else None)
    if is_drawn:
        figure.y_down = True
        figure.assume("x and y have one scale, though Pajek stretches them to fit its window")
        if len({tuple(each[2:]) for each in numbers}) > 1:
            figure.assume(FLATTENED)


def _add_edge(figure: Figure, place: str, row: list[str], layer: str | None) -> None:
    rest = row[3 if len(row) > 2 and is_decimal(row[2]) else 2 :]
    if len(row) < 2 or (rest and is_decimal(rest[0])):
        raise InputError(
            f"{place}: expected an edge as `u v` or `u v weight`; lists of neighbours need *Edgeslist"
        )
    style = dict(zip(map(str.lower, rest[::2]), rest[1::2]))
    colour = style.get("c") or style.get("color")
    link = Link(place, vertex(figure, row[0], place), vertex(figure, row[1], place), (), colour, layer)
    if style and figure.ends(link) and not all(is_zero(style.get(key, "0")) for key in _CURVE_KEYS):
        raise figure.curve_error(link, "it has k1, k2, a1 or a2")
    figure.add_link(link)


def _add_matrix(figure: Figure, section: _Section, first_mode: int, layer: str | None) -> None:
    """With two modes, the rows are the vertices of the first and the columns those of the second."""
    height, width = first_mode or len(figure.nodes), len(figure.nodes) - first_mode
    entries = [(place, word) for place, row in section.rows for word in row]
    if len(entries) != height * width or not all(is_decimal(word) for _, word in entries):
        raise InputError(f"{section.place}: expected a matrix of {height:,} by {width:,} numbers")
    for index, (place, word) in enumerate(entries):
        i, j = divmod(index, width)
        is_mirrored = not first_mode and j < i and not is_zero(entries[j * width + i][1])
        if not is_zero(word) and not is_mirrored:
            figure.add_link(Link(place, str(i + 1), str(first_mode + j + 1), (), None, layer))
