"""The pictures in the programs that show them: Chromium and pdflatex."""

import math
import subprocess

import pytest

from raccert import show
from raccert.model import Document, Graph
from tests.render.browser import chromium
from tests.render.documents import ALGEBRAIC, CONDITIONED, DUAL, NAMED, NAMES, NEEDLE, SHARED, cross, lattice

pytestmark = pytest.mark.real

TIP = "document.getElementById('tip').hidden ? null : document.getElementById('tip').textContent"
MARKS = "document.querySelector('#view .angles').getAttribute('d').split('M').length - 1"


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    with chromium(tmp_path_factory.mktemp("profile")) as running:
        yield running


@pytest.fixture
def page(browser, tmp_path):
    def load(document):
        show(document, tmp_path / "page.html")
        browser.open(tmp_path / "page.html")
        return browser

    yield load
    assert browser.seen("Runtime.exceptionThrown") == []
    requests = {event["request"]["url"] for event in browser.seen("Network.requestWillBeSent")}
    assert requests - {"data:,"} == {(tmp_path / "page.html").as_uri()}


def tips(view):
    found = []
    for centre in view.centres(".vertex"):
        view.mouse("Moved", *centre)
        found.append(view.value(TIP))
    return found


def test_names_stay_text(page):
    view = page(NAMED)
    assert {tip.split("\n")[0] for tip in tips(view)} == set(NAMES)
    assert view.value("document.querySelectorAll('b').length") == 0


def test_hovering_gives_exact_coordinates_and_a_click_keeps_them(page):
    view = page(ALGEBRAIC)
    assert tips(view)[1] == "b\nx = sqrt(2)\ny = 1"
    view.click(*view.centres(".vertex")[2])
    assert view.value("document.getElementById('picked').textContent") == "c\nx = 0\ny = sqrt(2)"
    assert tips(page(cross(shift=10**60)))[0] == f"a\nx = {10**60}\ny = -{10**60}"


def test_the_wheel_zooms_about_the_pointer_and_dragging_moves(page):
    view = page(lattice(4))
    before = view.centres(".vertex")
    view.mouse("Wheel", *before[0], deltaX=0, deltaY=250)
    view.value("0")
    after = view.centres(".vertex")
    assert after[0] == pytest.approx(before[0], abs=1)
    assert math.dist(*after[:2]) == pytest.approx(math.dist(*before[:2]) / 2, rel=0.01)
    for kind, x in ("Pressed", 300), ("Moved", 340), ("Released", 340):
        view.mouse(kind, x, 300, button="left")
    view.value("0")
    assert view.centres(".vertex")[0] == pytest.approx([after[0][0] + 40, after[0][1]], abs=0.1)
    view.click(*view.centres("#fit")[0])
    assert view.centres(".vertex") == before


def test_the_list_jumps_to_violations_400_digits_down(page):
    view = page(NEEDLE)
    buttons = view.centres("[data-violation]")
    assert len(buttons) == 2
    for button in buttons:
        view.click(*button)
        assert view.centres(".chosen")[0] == pytest.approx(view.centres("#view")[0], abs=1)
        assert "g\nx = 5\ny = 5" in tips(view)


def test_crowded_right_angles_are_marked_once_zoomed_in(page):
    assert page(lattice(5)).value(MARKS) == 25
    view = page(lattice(300))
    assert view.value(MARKS) == 0
    for _ in range(4):
        view.click(*view.centres("#zoom-in")[0])
    view.value("0")
    assert 100 < view.value(MARKS) < 1000


def test_one_point_alone(page):
    view = page(Document("rac", (Graph((), ("a",)),), {"a": (3, 4)}))
    assert tips(view) == ["a\nx = 3\ny = 4"]


def test_the_page_has_stripes_conditions_and_a_twin(page):
    first, second = page(SHARED).centres(".shared")
    assert first[1] - second[1] == pytest.approx(-2.5, abs=1)
    assert page(CONDITIONED).value("document.querySelector('.conditions').getBBox().width") > 300
    view = page(cross(tilt=0.1))
    assert len(view.centres(".vertex")) == 8 and view.value(MARKS) == 1
    assert view.value("document.querySelector('.note').textContent") == "1.16° off"


def pdf_text(folder, name):
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", name]
    log = subprocess.run(command, cwd=folder, capture_output=True, check=True, timeout=60).stdout
    assert b"(1 page" in log
    return subprocess.check_output(["pdftotext", f"{name}.pdf", "-"], cwd=folder, text=True)


def test_tikz_compiles_alone_and_inside_a_paper(tmp_path):
    every = ["".join(map(chr, range(start, start + 16))) for start in range(0, 0x3D0, 16)]
    alphabet = Document("rac", (Graph((), tuple(every)),), {v: (i % 8, i // 8) for i, v in enumerate(every)})
    show(alphabet, tmp_path / "alphabet.tex", labels=True)
    for name, document in ("named", NAMED), ("dual", DUAL), ("needle", NEEDLE):
        show(document, tmp_path / f"{name}.tex")
    assert "50%" in pdf_text(tmp_path, "named")
    assert "ABCDEFG" in pdf_text(tmp_path, "alphabet")
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{tikz}\begin{document}\input{dual}\input{needle} after\end{document}"
    )
    assert {"primal", "after"} <= set(pdf_text(tmp_path, "paper").split())


@pytest.mark.parametrize(
    ("document", "word"), [(SHARED, "graph"), (CONDITIONED, "pinned"), (cross(tilt=0.1), "snapped")]
)
def test_tikz_compiles_with_marks(tmp_path, document, word):
    show(document, tmp_path / "marks.tex")
    assert word in pdf_text(tmp_path, "marks")
