"""Completes generated files with the library that they need and a Makefile, and writes the folder."""

from __future__ import annotations

import re
from collections.abc import Mapping
from importlib.resources import files
from pathlib import Path

from raccert.errors import InputError
from raccert.model.files import PathLike, check_writable, write_atomically

_REQUIRE = re.compile(r"^Require (?:Import |Export )?([\w ]+)\.$", re.MULTILINE)
_GENERATED = re.compile(r"(Main|Evidence\d*)\.v")


def library_text(name: str) -> str:
    return (files(__package__) / "library" / name).read_text(encoding="utf-8")


def completed(generated: Mapping[str, str]) -> dict[str, str]:
    texts, rules, needed = dict(generated), [], ["Assumptions", "Examples"]
    for module in needed:
        if f"{module}.v" not in texts:
            texts[f"{module}.v"] = library_text(f"{module}.v")
        required = " ".join(_REQUIRE.findall(texts[f"{module}.v"])).split()
        needed += [name for name in required if name not in needed]
        if required and module != "Assumptions":
            rules.append(f"{module}.vo: {' '.join(f'{name}.vo' for name in required)}\n")
    return {"Makefile": "".join([library_text("Makefile"), "\n", *rules])} | texts


def write_folder(path: PathLike, texts: Mapping[str, str], source: PathLike) -> None:
    """An earlier export is replaced, and what Coq has compiled of its library is kept. No other file is touched."""
    folder = Path(path)
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{path}: cannot write: it is a file, and a folder's name is needed")
    makefile = folder / "Makefile"
    is_ours = makefile.is_file() and makefile.read_bytes().startswith(
        texts["Makefile"].split("\n")[0].encode()
    )
    if not is_ours and (taken := [name for name in texts if (folder / name).exists()]):
        raise InputError(
            f"{path}: this would replace {taken[0]}, which raccert did not write; choose another folder"
        )
    try:
        folder.mkdir(exist_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot make the folder: {error.strerror}") from None
    for name in texts:
        check_writable(folder / name, [source])
    if is_ours:  # lest an interrupted export leave an old result under the new one's name
        for old in sorted(folder.iterdir()):
            if _GENERATED.fullmatch(old.name):
                old.unlink()
                old.with_suffix(".vo").unlink(missing_ok=True)
    for name, text in texts.items():
        if not (folder / name).is_file() or (folder / name).read_bytes() != text.encode():
            write_atomically(folder / name, text)
