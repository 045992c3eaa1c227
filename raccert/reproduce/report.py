"""The HTML report. Each row shows a claim, a picture, the bound against what was reached, and the verdict."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from importlib.resources import files
from pathlib import Path

from raccert import __version__
from raccert.api.showing import picture
from raccert.checkers import Verdict
from raccert.checkers.claims import size_text
from raccert.model import Document
from raccert.model.certificate import dumps
from raccert.model.files import write_atomically
from raccert.numbers import format_number
from raccert.reproduce.result import Bounds, Promise
from raccert.reproduce.run import Departure, Row
from raccert.solvers.search.skeleton import with_true_bends

FOLDERS = ("certificates", "constructed", "rejected")


def write_report(folder: Path, rows: Sequence[Row], departures: Sequence[Departure]) -> Path:
    drawings = [_result_cells(folder, row) for row in rows if isinstance(row.paper.method, str)]
    refutations = [_result_cells(folder, row) for row in rows if not isinstance(row.paper.method, str)]
    failures = [_departure_cells(folder, departure) for departure in departures]
    verified, confirmed = sum(row.verified for row in rows), sum(each.confirmed for each in departures)
    summary = (
        f"{verified} of {len(rows)} results verified. "
        f"{confirmed} of {len(departures)} departures from the printed algorithms confirmed."
    )
    page = f"""<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Five papers on graph drawing, reproduced</title>
<style>
{files("raccert.reproduce").joinpath("report.css").read_text(encoding="utf-8")}</style>
<h1>Five papers on graph drawing, reproduced</h1>
<p class="{"good" if (verified, confirmed) == (len(rows), len(departures)) else "bad"}">{summary}</p>
<p>raccert {__version__} built each certificate below and checked it exactly. A row proves its theorem's claim
for the instance shown, not for all inputs. To check one again, run <code>raccert check</code> on its file.</p>
<h2>Constructions</h2>
<p>What was reached is measured on the drawing as it was constructed, before any tidying.</p>
{_section(["Claim", "Picture", "Bound and what was reached", "Verdict"], drawings)}
<h2>Negative results</h2>
{_section(["Claim", "Instance", "Why there is no drawing", "Verdict"], refutations)}
<h2>Departures from the printed algorithms</h2>
<p>Each drawing follows the formulas as they stand in a machine-extracted text of the paper, so a fault may be
the extraction's. The checker rejects each; the constructions above use the repairs.</p>
{_section(["Result and input", "Picture", "Fault and repair", "Verdict"], failures)}
</html>
"""
    write_atomically(folder / "index.html", page)
    return folder / "index.html"


def _section(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    def row(cells: Sequence[str], role: str, style: str) -> str:
        return (
            f'<div class="{style}" role="row">'
            + "".join(f'<div role="{role}">{c}</div>' for c in cells)
            + "</div>"
        )

    lines = [row(header, "columnheader", "row head"), *(row(cells, "cell", "row") for cells in rows)]
    return "\n".join(['<div role="table">', *lines, "</div>"])


def _paragraph(text: object, style: str = "") -> str:
    attribute = f' class="{style}"' * bool(style)
    return f"<p{attribute}>{escape(str(text))}</p>" if text else ""


def _link(target: str, inside: str) -> str:
    return f'<a href="{escape(target)}">{inside}</a>'


def _files(folder: Path, name: str, document: Document, verdict: Verdict | None) -> tuple[str, str]:
    """Writes the certificate and its picture; returns the picture's tag and the certificate's link."""
    write_atomically(folder / f"{name}.json", dumps(document))
    write_atomically(folder / f"{name}.svg", picture(document, verdict, "svg"))
    image = f'<img src="{escape(name)}.svg" alt="{escape(name)}">'
    return _link(f"{name}.svg", image), _link(f"{name}.json", "certificate")


def _result_cells(folder: Path, row: Row) -> list[str]:
    paper, built, verdict = row.paper, row.result.certificate, row.result.verdict
    claim = f"<p><b>{escape(paper.source)}</b></p>{_paragraph(paper.statement)}"
    if built is None or verdict is None:
        return [
            claim,
            "",
            _paragraph(paper.stated) + _paragraph(row.result.reason),
            _paragraph("unknown", "bad"),
        ]
    shown = row.tidied or row.result
    image, link = _files(folder, f"certificates/{paper.slug}", shown.certificate or built, shown.verdict)
    if row.tidied is not None:
        name = f"constructed/{paper.slug}"
        links = _link(f"{name}.svg", "picture"), _files(folder, name, built, verdict)[1]
        image += f'<p class="aside">Tidied. As constructed: {", ".join(links)}.</p>'
    if isinstance(paper.promise, str) or paper.bounds is None:
        found = _paragraph(paper.stated) + _paragraph(verdict.explanation, "aside")
        found += _paragraph("; ".join(f"Trusts {theorem}" for theorem in verdict.trusts), "aside")
    else:
        found = _comparison(_figures(paper.promise, paper.bounds, built, verdict))
        found += _paragraph(paper.promise.remark, "aside") + "".join(_paragraph(e, "bad") for e in row.excess)
    return [
        claim + _paragraph(paper.own_method, "aside") + _paragraph(f"Checked: {verdict.claim}.", "aside"),
        image,
        found,
        (_paragraph("✓ verified", "good") if row.verified else _paragraph("✗ rejected", "bad"))
        + f"<p>{link}</p>"
        + _paragraph(f"{row.result.method}, {row.seconds:.2f}\N{NO-BREAK SPACE}s", "aside"),
    ]


def _figures(
    promise: Promise, bounds: Bounds, drawing: Document, verdict: Verdict
) -> Iterator[tuple[str, ...]]:
    """Each measure, its bound or else a dash, the bound's formula, and the value reached."""
    bends = (" + ".join(map(str, counts)) for counts in (bounds.bends, verdict.bends or ()))
    yield "bends on an edge", next(bends), "", next(bends)
    if bounds.bent_edges is not None:
        bent = sum(bool(edge.bends) for edge in with_true_bends(drawing).graphs[0].edges)
        yield (
            "bent edges",
            str(bounds.bent_edges),
            promise.bent_edges * (not promise.bent_edges.isdigit()),
            str(bent),
        )
    if verdict.grid and max(verdict.grid) < 10**9:
        yield "grid", size_text(bounds.grid) if bounds.grid else "–", promise.grid, size_text(verdict.grid)
    else:
        sheets = [graph.points or drawing.points or {} for graph in drawing.graphs]
        longest = max(len(format_number(at)) for sheet in sheets for point in sheet.values() for at in point)
        yield "characters in a coordinate", "–", "", str(longest)
    yield "crossings", "–", "", str(verdict.crossings)


def _comparison(figures: Iterable[tuple[str, ...]]) -> str:
    def whole(text: str) -> str:
        return escape(text).replace(" x ", " × ").replace(" ", "\N{NO-BREAK SPACE}")

    rows = (
        f'<tr><th>{measure}</th><td>{whole(bound)}<div class="aside">{escape(formula).replace(" x ", " × ")}</div></td>'
        f"<td>{whole(reached)}</td></tr>"
        for measure, bound, formula, reached in figures
    )
    head = "<thead><tr><th></th><th>bound</th><th>reached</th></tr></thead>"
    return f"<table>{head}<tbody>{''.join(rows)}</tbody></table>"


def _departure_cells(folder: Path, departure: Departure) -> list[str]:
    meta, verdict = departure.drawing.meta, departure.verdict
    faults = [violation for violation in verdict.violations if violation.rule == meta["breaks"]]
    image, link = _files(folder, f"rejected/{departure.slug}", departure.drawing, verdict)
    outcome = ("rejected, as expected", "expected") if departure.confirmed else ("✗ not confirmed", "bad")
    return [
        f"<p><b>{escape(meta['source'])}</b></p>{_paragraph(meta['input'])}",
        image,
        "".join(_paragraph(f"{fault.rule}: {fault.message}.") for fault in faults[:1])
        + f"<p><b>Repair.</b> {escape(meta['repair'])}</p>",
        _paragraph(*outcome) + f"<p>{link}</p>",
    ]
