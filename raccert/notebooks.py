"""Jupyter asks a Document for its picture, but the model may not import the renderer. They meet here."""

from collections.abc import Callable
from typing import Any

picture_of: Callable[[Any], str]  # set when the package is imported
