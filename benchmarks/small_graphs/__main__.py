"""Which graphs on up to 9 vertices are RAC.

Usage: python -m benchmarks.small_graphs check|refute|search|pack
  check   derives the classification from the certificates in corpora/ and build/
  refute  makes the refutations that corpora/ has no room for, in build/
  search  finds everything anew, in build/
  pack    writes what `search` found to corpora/
`refute` and `search` go on where they stopped.
"""

from __future__ import annotations

import sys
from itertools import chain

from benchmarks.measure import print_table
from benchmarks.small_graphs.lattice import Lattice
from benchmarks.small_graphs.stored import CORPUS, DRAWINGS, certificates, classification, refutation_files

BUILD = CORPUS.parents[1] / "build" / "small-graphs"
_SECONDS = 60.0


def main(command: str) -> None:
    if command not in ("check", "refute", "search", "pack"):
        raise SystemExit(__doc__)
    lattice = Lattice(9)
    if command == "check":
        refutations = chain.from_iterable(map(certificates, refutation_files(CORPUS / "refutations", BUILD)))
        rows = classification(lattice, certificates(CORPUS / DRAWINGS), refutations)
        print_table(["vertices", "graphs", "RAC", "refuted", "awaiting `refute`", "unknown"], rows)
        return
    from benchmarks.small_graphs import packing, search

    if command == "refute":
        search.refute_the_rest(BUILD, _SECONDS)
    elif command == "search":
        search.Search(lattice, BUILD / "found", _SECONDS).run()
    else:
        packing.pack(lattice, BUILD / "found")


if __name__ == "__main__":
    main(" ".join(sys.argv[1:]))
