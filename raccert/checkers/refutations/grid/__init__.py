"""Refutations on a grid, where the question is finite. docs/proofs/refutations-grid.md has the arguments."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from raccert.checkers.claims import size_text
from raccert.checkers.refutations.claims import by_length, listed
from raccert.checkers.refutations.clauses import Instance, Refuted, check_clauses
from raccert.checkers.refutations.evidence import ProofError, brief, fields, index, integers, items, require
from raccert.checkers.refutations.grid import conditions, placing
from raccert.checkers.refutations.grid.board import Board, at
from raccert.checkers.refutations.grid.placing import Clause, Families
from raccert.checkers.refutations.routes import Routes
from raccert.model import Document
from raccert.model.conditions import stated

MOST_PERMUTATIONS = 1024


def allows_renaming(problem: Document) -> bool:
    """Whether no condition names a vertex or an edge."""
    return set(stated(problem)) <= {"max_crossings", "max_bent_edges"} | (
        set() if problem.may_cross else {"may_cross"}
    )


def reflection_count(problem: Document) -> int:
    """How many of the lattice's reflections turn every drawing into a drawing."""
    if problem.pins or problem.rotation:
        return 1
    return 8 if problem.grid and problem.grid[0] == problem.grid[1] else 4


class Placements:
    """The axioms that a proof may name. Those on symmetry hold for the drawing whose vertices come first."""

    def __init__(self, board: Board, permutations: object) -> None:
        self.board = board
        given = items(permutations, "permutations")
        require(len(given) <= MOST_PERMUTATIONS, f"the limit is {MOST_PERMUTATIONS} permutations")
        self.permutations = [list(range(board.vertices)), *map(self._automorphism, given)]
        self.families: Families = placing.FAMILIES | conditions.FAMILIES
        self.families |= {"least": ("kp", self._least), "reflected": ("krpp", self._reflected)}
        self.sizes = {
            "a": 2,  # an axis
            "d": len(board.lattice.directions),
            "g": len(board.groups),
            "k": len(self.permutations),
            "l": len(board.links),
            "n": board.nodes,
            "p": len(board.lattice.points),
            "r": reflection_count(board.problem),
            "v": board.vertices,
        }

    def rebuild(self, instance: Instance) -> Clause:
        name, *arguments = instance
        if name == "count" and arguments:
            counters = self.board.counters
            return counters[index(arguments[0], "the counter", len(counters))].clause(arguments[1:])
        letters, family = self.families.get(name, ("", None))
        if family is None or len(arguments) != len(letters):
            raise ProofError(f"this method has no family {brief(name)} with {len(arguments)} arguments")
        for argument, letter in zip(arguments, letters):
            index(argument, "an argument", self.sizes[letter])
        return family(self.board, *arguments)

    def _automorphism(self, given: object) -> list[int]:
        images, routes = integers(given, "a permutation"), self.board.drawn.routes
        require(
            allows_renaming(self.board.problem), "a condition names vertices, so they cannot be exchanged"
        )
        require(sorted(images) == list(range(self.board.vertices)), "expected a permutation of the vertices")
        graphs = {frozenset((route.u, route.v)): route.graphs for route in routes}
        keeps = all(graphs.get(frozenset((images[r.u], images[r.v]))) == r.graphs for r in routes)
        require(keeps, "a permutation does not map each graph onto itself")
        return images

    def _least(self, board: Board, number: int, p: int) -> Clause:
        """The first vertex that a permutation moves is at an earlier point than its image."""
        moved = [(v, image) for v, image in enumerate(self.permutations[number]) if v != image]
        require(moved, "the permutation moves no vertex")
        vertex, image = moved[0]
        return [at(vertex, p, False), *(at(image, q) for q in range(p + 1, len(board.lattice.points)))]

    def _reflected(self, board: Board, number: int, reflection: int, p: int, q: int) -> Clause:
        """No reflection takes the image of vertex 0 to an earlier point than that of vertex 0."""
        require(board.vertices and board.lattice.reflected(q, reflection) < p, "the reflection is no earlier")
        return [at(0, p, False), at(self.permutations[number][0], q, False)]


def check(problem: Document, refutation: Mapping[str, Any]) -> Refuted:
    keys = "method", "vertices", "edges", "groups", "permutations", "proof"
    _, vertices, edges, groups, permutations, proof = fields(refutation, "a refutation on a grid", *keys)
    board = Board(Routes(problem, vertices, edges), groups)
    checked = check_clauses(proof, Placements(board, permutations).rebuild)
    symmetric = ", up to symmetry," if any(i[0] in ("least", "reflected") for i in checked.instances) else ""
    size = size_text((board.lattice.columns, board.lattice.rows))
    bends = " and their edges' bends" if board.nodes > board.vertices else ""
    return Refuted(
        f"Wherever the {board.vertices} vertices {listed(sorted(board.drawn.names, key=by_length))}{bends} are put "
        f"on {size} points, a rule or a condition is broken. The proof covers{symmetric} every placement, with "
        f"{len(checked.axioms)} axioms and {len(checked.steps)} steps.",
        (checked,),
    )


def check_crowded(problem: Document, refutation: Mapping[str, Any]) -> Refuted:
    """Clauses are slow to count pigeons."""
    fields(refutation, "a refutation by too few points", "method")
    if problem.grid is None:
        raise ProofError("this method holds on a grid only, and the problem has none")
    count, size = len(problem.vertices), size_text(problem.grid)
    if problem.kind == "matched" and count > problem.grid[1]:
        return Refuted(
            f"Each of the {count} vertices needs a row of its own, and a grid of {size} has fewer."
        )
    require(count > problem.grid[0] * problem.grid[1], f"a grid of {size} has a point for every vertex")
    return Refuted(f"Each of the {count} vertices needs a point of its own, and a grid of {size} has fewer.")
