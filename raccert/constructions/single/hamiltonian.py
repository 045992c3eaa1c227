"""Finding a Hamiltonian cycle in a sparse graph: backtracking, then SAT."""

from __future__ import annotations

from raccert.backends.budget import Budget
from raccert.constructions import sat_questions
from raccert.graphs.adjacency import Neighbours

_STEPS = 100_000


def hamiltonian_cycle(neighbours: Neighbours, budget: Budget) -> list[int] | None:
    """The vertices in order, or None if there is no such cycle. Raises OutOfTime."""
    n = len(neighbours)
    if n < 3 or min(map(len, neighbours)) < 2:
        return None
    path, on_path = [0], {0}
    usable = [len(near) for near in neighbours]  # edges to vertices that are not inside the path
    options = [neighbours[0].copy()]
    for _ in range(_STEPS + 2 * n):
        if not options[-1]:
            if len(path) == 1:
                return None
            options.pop()
            on_path.remove(path.pop())
            if len(path) > 1:
                for w in neighbours[path[-1]]:
                    usable[w] += 1
            continue
        u, v = path[-1], options[-1].pop()
        path.append(v)
        on_path.add(v)
        if len(path) == n and 0 in neighbours[v]:
            return path
        stranded = False
        if u != 0:
            for w in neighbours[u]:
                usable[w] -= 1
                stranded = stranded or (usable[w] < 2 and w not in on_path)
        onward = [] if stranded or not usable[0] else [w for w in neighbours[v] if w not in on_path]
        options.append(sorted(onward, key=lambda w: -usable[w]))
    return sat_questions.hamiltonian_cycle(neighbours, budget)
