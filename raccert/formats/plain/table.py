"""Rows that each state an edge, whether they come from lines or from brackets."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from raccert.formats.plain.columns import Column
from raccert.formats.plain.headings import normal
from raccert.formats.plain.text import Row


@dataclass
class Table:
    rows: list[Row]
    option: str = "edge-list"
    format: str = "edge list"
    header: Row | None = None
    has_title: bool = False
    vertices: Sequence[str] = ()  # stated apart from the edges

    def __post_init__(self) -> None:
        self.headings = normal(self.header[1]) if self.header else []
        self.width = len(self.headings) or next((len(row) for _, row in self.rows if len(row) > 1), 2)
        self._columns: dict[int, Column] = {}

    def column(self, index: int) -> Column:
        if index not in self._columns:
            self._columns[index] = Column([row[index] if index < len(row) else "" for _, row in self.rows])
        return self._columns[index]

    def line_of(self, name: str) -> int:
        return next((number for number, row in self.rows if name in row), self.rows[0][0])
