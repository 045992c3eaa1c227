"""Formats that raccert knows but does not read, each with a way out."""

from __future__ import annotations

import re

from raccert.errors import InputError

_IMAGE = "image, which holds no graph; export the figure as SVG, or the graph as GraphML or an edge list"
_AS_GRAPHML = "which is not read; save the graph as GraphML, GML or an edge list"
_DRAW_IO = "a draw.io diagram, which is not read; export it as SVG (File > Export as > SVG)"
_BINARY = {
    rb"\x1f\x8b\x08": "a gzip archive; unpack it first",
    rb"BZh[1-9]1AY": "a bzip2 archive; unpack it first",
    rb"\xfd7zXZ": "an xz archive; unpack it first",
    rb"\x28\xb5\x2f\xfd": "a zstd archive; unpack it first",
    rb"7z\xbc\xaf": "a 7z archive; unpack it first",
    rb"PK\x03\x04": "a zip archive or a spreadsheet; unpack it, or export it as CSV",
    rb"\xd0\xcf\x11\xe0": "an old Excel or Word file; export it as CSV",
    rb"\s*%PDF-": "a PDF; turn the figure into SVG with `pdftocairo -svg`, or if Ipe made it, save it as XML (.ipe)",
    rb"%!PS|\xc5\xd0\xd3\xc6": "PostScript; turn it into SVG with `ps2pdf` and then `pdftocairo -svg`",
    rb"\x89PNG": f"a PNG {_IMAGE}",
    rb"\xff\xd8\xff": f"a JPEG {_IMAGE}",
    rb"GIF8[79]a": f"a GIF {_IMAGE}",
    rb"II\*\0|MM\0\*": f"a TIFF {_IMAGE}",
    rb"RIFF....WEBP": f"a WebP {_IMAGE}",
    rb"BM....\0\0\0\0": f"a BMP {_IMAGE}",
    rb"\x93NUMPY": "a binary numpy array; write it as text with numpy.savetxt",
    rb"MATLAB \d\.\d MAT": "a MATLAB data file; write the matrix as text with writematrix",
    rb"\x80[\x04\x05]\x95|\x80[\x02\x03]c(?:networkx|sage|igraph)": f"a Python pickle, {_AS_GRAPHML}",
    rb"PAR1[\0-\x1f]": "a Parquet table; export it as CSV",
    rb"SQLite format 3\0": "an SQLite database; if it is a census store, use `raccert store`",
}
_TEXT = {
    r"(?ms).*?(?:^[ \t]*+\\(?:draw|node|path|coordinate|filldraw|foreach|graph|tikz\w*|Vertex|Edges?)\b[ \t]*+[][({\\]"
    r"|\\begin\{tikz)": "TikZ, which is not read; compile it, and turn the PDF into SVG with `pdftocairo -svg`",
    r"\\(?:documentclass|begin\{|usepackage)": "LaTeX, which is not read; compile it, and use `pdftocairo -svg`",
    r"LEDA\.GRAPH": f"LEDA's graph format, {_AS_GRAPHML}",
    r"\(tlp\b": f"Tulip's TLP, {_AS_GRAPHML}",
    r"(?i)dl[\s,]+n[rcm]?\s*=": f"UCINET's DL, {_AS_GRAPHML}",
    r"(?i)nodedef>": f"GUESS's GDF, {_AS_GRAPHML}",
    r"(?i)\*node data": f"Netdraw's VNA, {_AS_GRAPHML}",
    r"33D32945|SECTION (?:Graph|Comment)": f"SteinLib's STP, {_AS_GRAPHML}",
    r"@nodes\s": f"LEMON's LGF, {_AS_GRAPHML}",
    r"(?:NAME|TYPE) ?:.*\n(?:.*\n){0,8}?DIMENSION ?:": f"TSPLIB, {_AS_GRAPHML}",
    r"(?:```mermaid\s+)?(?:flowchart|graph) (?:TD|TB|BT|LR|RL)\b;?\s*+(?!\{)": f"Mermaid, {_AS_GRAPHML}",
    r"@startuml": f"PlantUML, {_AS_GRAPHML}",
    r"graph [\d.]+ [\d.]+ [\d.]+\nnode ": "Graphviz's plain output, which is not read; write DOT with -Tdot",
    r"C?OFF\s*\n|ply\nformat ": "a mesh (OFF or PLY), which is not read; list its edges",
    r"\{\\rtf": "RTF; save it as plain text",
}
_ROOTS = {
    "mxfile": _DRAW_IO,
    "mxGraphModel": _DRAW_IO,
    "html": "a web page, which is not read; save the figure in it as SVG, or download the raw file",
    "gxl": f"GXL, {_AS_GRAPHML}",
    "graph": f"XGMML, {_AS_GRAPHML}",
    "geogebra": "a GeoGebra construction, which is not read; export it as SVG",
}


def refuse_binary(head: bytes) -> None:
    for mark, what in _BINARY.items():
        if re.match(mark, head, re.DOTALL):
            raise InputError(f"this is {what}")


def refuse_text(text: str, body: str) -> None:
    """`body` is the text from the end of its first comments."""
    if text.startswith("#FIG"):
        raise InputError("this is a figure of xfig, which is not read; export it as SVG")
    for opening, what in _TEXT.items():
        if re.match(opening, body[:8192]):
            raise InputError(f"this is {what}")


def xml_refusal(root: str) -> InputError:
    if root in _ROOTS:
        return InputError(f"this is {_ROOTS[root]}")
    return InputError(f"the root of this XML file is <{root[:40]}>; only GraphML, GEXF, Ipe and SVG are read")
