"""The HTML report, with a certificate and a picture beside it for each row."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path

from raccert import __version__
from raccert.checkers import Violation
from raccert.checkers.claims import size_text
from raccert.model import Document
from raccert.model.certificate import dumps
from raccert.model.files import write_atomically
from raccert.numbers import format_number
from raccert.render import svg
from raccert.reproduce.run import Departure, Row

_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; color: #1c1c1c; max-width: 78rem; margin: 2rem auto; padding: 0 1rem }
table { border-collapse: collapse; width: 100%; table-layout: fixed }
th, td { text-align: left; vertical-align: top; padding: .7rem .6rem; border-bottom: 1px solid #ddd }
td { overflow-wrap: anywhere }
th { position: sticky; top: 0; background: #fff; border-bottom: 2px solid #444 }
th:first-child { width: 27% }
th:last-child { width: 11% }
img { width: 100%; height: 15rem; object-fit: contain }
p { margin: 0 0 .5rem }
.good { color: #14692e; font-weight: 600 }
.bad { color: #b3261e; font-weight: 600 }
.aside { color: #555; font-size: .9em }
"""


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
<style>{_STYLE}</style>
<h1>Five papers on graph drawing, reproduced</h1>
<p class="{"good" if (verified, confirmed) == (len(rows), len(departures)) else "bad"}">{summary}</p>
<p>raccert {__version__} built each certificate below and checked it exactly. A row proves its theorem's claim
for the instance shown, not for all inputs. To check one again, run <code>raccert check</code> on its file.</p>
<h2>Constructions</h2>
{_table(["Picture", "Result", "Stated", "Measured", "Verdict"], drawings)}
<h2>Negative results</h2>
{_table(["Instance", "Result", "Stated", "Why there is no drawing", "Verdict"], refutations)}
<h2>Departures from the printed algorithms</h2>
<p>Each drawing follows the formulas as they stand in a machine-extracted text of the paper, so a fault may be
the extraction's. The checker rejects each; the constructions above use the repairs.</p>
{_table(["Picture", "Result and input", "Fault", "Repair", "Verdict"], failures)}
</html>
"""
    write_atomically(folder / "index.html", page)
    return folder / "index.html"


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    body = "\n".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) + "</tr>" for row in rows)
    return (
        f"<table>\n<thead><tr>{''.join(f'<th>{name}</th>' for name in header)}</tr></thead>\n{body}\n</table>"
    )


def _paragraph(text: object, style: str = "") -> str:
    return f'<p class="{style}">{escape(str(text))}</p>' if style else f"<p>{escape(str(text))}</p>"


def _files(
    folder: Path, name: str, document: Document, violations: Sequence[Violation] = ()
) -> tuple[str, str]:
    """Writes the certificate and its picture; returns the picture's tag and the certificate's link."""
    write_atomically(folder / f"{name}.json", dumps(document))
    write_atomically(folder / f"{name}.svg", svg(document, violations))
    picture = f'<a href="{escape(name)}.svg"><img src="{escape(name)}.svg" alt="{escape(name)}"></a>'
    return picture, f'<p><a href="{escape(name)}.json">certificate</a></p>'


def _result_cells(folder: Path, row: Row) -> list[str]:
    paper, certificate, verdict = row.paper, row.result.certificate, row.result.verdict
    what = f"<p><b>{escape(paper.source)}</b></p>{_paragraph(paper.statement)}"
    if certificate is None or verdict is None:
        return [
            "",
            what,
            _paragraph(paper.stated),
            _paragraph(row.result.reason),
            _paragraph("unknown", "bad"),
        ]
    picture, link = _files(folder, f"certificates/{paper.slug}", certificate)
    if verdict.bends is None:
        found = _paragraph(verdict.explanation)
    else:
        grid = verdict.grid
        size = f"grid {size_text(grid)}" if grid and max(grid) < 10**9 else _longest_coordinate(certificate)
        found = "".join(
            map(
                _paragraph,
                [f"bends {' + '.join(map(str, verdict.bends))}", size, f"crossings {verdict.crossings}"],
            )
        )
    return [
        picture,
        what + f"<p><code>{escape(str(row.result.method))}</code></p>",
        _paragraph(paper.stated) + _paragraph(f"Checked claim: {verdict.claim}.", "aside"),
        found,
        _paragraph(verdict.verdict, "good" if row.verified else "bad")
        + link
        + _paragraph(f"{row.seconds:.2f} s", "aside"),
    ]


def _longest_coordinate(drawing: Document) -> str:
    sheets = [graph.points or drawing.points or {} for graph in drawing.graphs]
    longest = max(
        len(format_number(value)) for sheet in sheets for point in sheet.values() for value in point
    )
    return f"coordinates of up to {longest} characters"


def _departure_cells(folder: Path, departure: Departure) -> list[str]:
    meta, verdict = departure.drawing.meta, departure.verdict
    faults = [violation for violation in verdict.violations if violation.rule == meta["breaks"]]
    picture, link = _files(folder, f"rejected/{departure.slug}", departure.drawing, faults)
    return [
        picture,
        f"<p><b>{escape(meta['source'])}</b></p>{_paragraph(meta['input'])}",
        "".join(_paragraph(f"{fault.rule}: {fault.message}") for fault in faults[:1]),
        _paragraph(meta["repair"]),
        (
            _paragraph("rejected, as expected", "aside")
            if departure.confirmed
            else _paragraph("not confirmed", "bad")
        )
        + link,
    ]
