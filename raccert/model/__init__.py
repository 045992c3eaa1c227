"""Claims as plain values, their validation, and their JSON format."""

from raccert.model.document import KINDS, Document, Edge, Graph
from raccert.numbers import Number, Point

__all__ = ["KINDS", "Document", "Edge", "Graph", "Number", "Point"]
