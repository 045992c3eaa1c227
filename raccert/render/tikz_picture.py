"""TikZ: one file that compiles alone, and that a paper which loads TikZ can \\input."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from raccert.render.overlay import Overlay, Text, overlay_of
from raccert.render.scene import Dot, Scene, rounded
from raccert.render.text import short, tex, tex_spelling

_ALONE = r"""% Compile this file alone, or \input it in a document that loads TikZ.
\ifdefined\tikzpicture
  \def\raccertfinish{}%
\else
  \documentclass{article}
  \usepackage[papersize={WIDTHbp,HEIGHTbp},margin=0pt]{geometry}
  \usepackage{tikz}
  \pagestyle{empty}\parindent=0pt
  \def\raccertfinish{\end{document}}
  \begin{document}
\fi"""


def tikz_picture(scene: Scene, labels: bool | None = None) -> str:
    overlay = overlay_of(scene, labels, tex_spelling)
    size = overlay.high - overlay.low
    plain = (route for k, route in enumerate(scene.routes) if not route.is_faded and k not in scene.lanes)
    lines = [
        _ALONE.replace("WIDTH", short(size.real + 1)).replace("HEIGHT", short(size.imag + 1)),
        r"\begin{tikzpicture}[x=1bp, y=1bp, line join=round]",
        *_styles(overlay),
        rf"\useasboundingbox {_at(overlay.low)} rectangle {_at(overlay.high)};",
        *(_draw(role, line) for role, lines in overlay.below.items() for line in lines),
        *(_draw(overlay.graphs[route.graph], map(rounded, route.page)) for route in plain),
        *(_draw(role, line) for role, lines in overlay.above.items() for line in lines),
        *_vertices(scene.dots + overlay.twin_dots, overlay),
        *(rf"\draw[rac violation] {_at(z)} circle ({short(overlay.ring_radius)}bp);" for z in overlay.rings),
        *map(_node, overlay.labels),
        *(["% Legend and caption"] if overlay.notes else []),
        *(_draw(role, line) for role, line in overlay.samples),
        *map(_node, overlay.notes),
        r"\end{tikzpicture}%",
        r"\raccertfinish",
    ]
    return "\n".join(lines) + "\n"


def _styles(overlay: Overlay) -> Iterator[str]:
    for role, style in overlay.styles.items():
        yield rf"\definecolor{{rac{role}}}{{HTML}}{{{style.colour[1:].upper()}}}"
        options = [f"color=rac{role}", f"line width={short(style.width)}bp"]
        options += ["line cap=round"] * style.is_band
        if style.dash:
            steps = (f"{('on', 'off')[i % 2]} {short(d * style.width)}bp" for i, d in enumerate(style.dash))
            options.append(f"dash pattern={' '.join(steps)}")
        yield rf"\tikzset{{rac {role}/.style={{{', '.join(options)}}}}}"


def _at(z: complex) -> str:
    return f"({short(z.real)},{short(z.imag)})"


def _draw(role: str, points: Iterable[complex]) -> str:
    # A line of TeX has a limit, which an edge with many bends would pass.
    steps = (_at(z) + "\n" * (i % 8 == 7) for i, z in enumerate(points))
    return rf"\draw[rac {role}] {' -- '.join(steps)};"


def _vertices(dots: Iterable[Dot], overlay: Overlay) -> Iterator[str]:
    half = overlay.radius * 0.9
    for dot in dots:
        z = rounded(dot.page)
        if dot.is_dual:
            low, high = _at(z - half * (1 + 1j)), _at(z + half * (1 + 1j))
            yield rf"\draw[racdual, fill=white, line width={short(half * 0.4)}bp] {low} rectangle {high};"
        else:
            yield rf"\fill[rac ink] {_at(z)} circle ({short(overlay.radius)}bp);"


def _node(text: Text) -> str:
    anchor = {"left": ", anchor=mid west", "center": "", "right": ", anchor=mid east"}[text.align]
    font = r"font=\scriptsize" + ("" if text.size == 7 else f", scale={short(text.size / 7)}")
    colour = f", text=rac{text.role}" * (text.role != "ink")
    return rf"\node[inner sep=0pt, {font}{anchor}{colour}] at {_at(text.at)} {{{tex(text.text)}}};"
