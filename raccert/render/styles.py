"""How each thing looks, in every kind of picture. Lengths are in points."""

from __future__ import annotations

import colorsys
from typing import NamedTuple


class Style(NamedTuple):
    colour: str
    width: float
    dash: tuple[float, ...] = ()  # in multiples of the width

    @property
    def is_band(self) -> bool:
        """A band lies under edges, and has round ends."""
        return self.width >= 2


# The graphs differ in lightness and in dashes, so they stay apart in grey and to the colour-blind.
_GRAPHS = (
    Style("#12355b", 0.8),
    Style("#e07b00", 0.8, (4.5, 1.5)),
    Style("#00795f", 0.8, (1.2, 1.5)),
    Style("#c39be8", 0.8, (6, 1.5, 1.2, 1.5)),
)
ROLES = {
    "level": Style("#c4c4c4", 0.3),
    "highlight": Style("#ffc2cc", 3.5),
    "needed": Style("#ffe98a", 5),
    "uncrossed": Style("#b5dcf2", 3.5),
    "faded": Style("#bdbdbd", 0.5),
    "link": Style("#7b2d8e", 0.5, (2, 2.5)),
    "condition": Style("#7b2d8e", 0.7),
    "angle": Style("#555555", 0.4),
    "violation": Style("#d0002a", 0.9),
    "ink": Style("#111111", 0.6),
}
LANE = 1.6  # the width of each graph's stripe in a shared edge, in widths of an edge
VERTEX_RADIUS = 2.2  # where there is room
LABEL_SIZE = 7.0
LETTER_WIDTH = 0.56  # of the size: an estimate, since the viewer chooses the font


def text_width(text: str) -> float:
    """An estimate, in multiples of the font's size."""
    return sum(
        0.95 if c in "mwMW%@" or c >= "\u2e80" else 0.75 if c.isupper() else LETTER_WIDTH for c in text
    )


def graph_style(index: int) -> Style:
    """A colour of its own for every graph, so that a picture can be split by colour again."""
    if index < len(_GRAPHS):
        return _GRAPHS[index]
    channels = colorsys.hls_to_rgb(index * 0.381966 % 1, 0.25 + 0.1 * (index % 3), 0.7)
    colour = "#" + "".join(f"{round(255 * channel):02x}" for channel in channels)
    return Style(colour, 0.8, (3 + index % 7, 1.5, *(1.2, 1.5) * (index % 3)))
