"""Helpers for figures: what a file comes to, in a form that is short to write down."""

from raccert import check, load
from raccert.formats import Reading
from tests.formats.samples import record_of, saved


def outcome(tmp_path, text, **options):
    """The verdict, and the numbers of vertices and edges."""
    verdict = check(saved(tmp_path, text), **options)
    graph = record_of(tmp_path, text, reading=Reading.of(**options), doubts=True).document.graphs[0]
    return verdict.verdict, len(graph.vertices), len(graph.edges)


def smallest_angle(tmp_path, text, **options):
    return round(check(saved(tmp_path, text), all=True, **options).min_angle, 1)


def routes(tmp_path, text, **options):
    """Each edge as its polyline, from its smaller end."""
    document = load(saved(tmp_path, text), **options)
    lines = ((document.points[u], *bends, document.points[v]) for u, v, bends in document.graphs[0].edges)
    return sorted(min(line, line[::-1]) for line in lines)


def doubt(tmp_path, text):
    verdict = check(saved(tmp_path, text))
    assert (verdict.verdict, verdict.answer, bool(verdict)) == ("inconclusive", None, False)
    return verdict.explanation
