"""Runs the examples of each page, in order, in an empty folder that holds a copy of corpora/."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page):
    return re.findall(r"^```(python|console)\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def commands(block):
    """Each command, with its here-document if it has one, and the output shown for it."""
    for part in re.split(r"^\$ ", block, flags=re.M)[1:]:
        marker = re.match(r".*<< ?'?(\w+)", part)
        end = re.search(rf"^{marker[1]}\n", part, re.M) if marker else re.search(r"(?<!\\)\n", part)
        yield part[: end.end()], part[end.end() :]


def matches(shown, output):
    if "raccert: read " not in shown:  # an example may leave out the line that says what was read
        output = re.sub(r"(?m)^raccert: read \d.*\n", "", output)
    pieces = [re.escape(" ".join(piece.split())) for piece in shown.split("...")]
    return re.fullmatch(".*".join(pieces), " ".join(output.split()))


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda page: page.name)
def test_examples(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "corpora", tmp_path / "corpora", ignore=shutil.ignore_patterns("small-graphs"))
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    names = {"__name__": "example"}
    for language, block in blocks(page):
        if language == "python":
            exec(compile(block, page.name, "exec"), names)
            continue
        for command, shown in commands(block):
            done = subprocess.run(
                command, shell=True, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
            )
            assert matches(shown, done.stdout) if shown.strip() else done.returncode == 0, (
                command + done.stdout
            )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"), flags=re.S)
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / name if name else page
        assert target.exists(), name
        headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8")) if anchor else [""]
        assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings], (
            name,
            anchor,
        )


def test_the_manual_is_short():
    assert (
        sum(len(page.read_text(encoding="utf-8").split()) for page in PAGES if "manual" in page.parts[-2])
        < 8000
    )


def test_each_image_is_shown():
    text = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    assert [
        image.name for image in (ROOT / "docs/images").glob("*.svg") if f"/{image.name})" not in text
    ] == []
