"""The SAT interface itself. Its proofs are tested with the checker, in tests/solvers/proofs."""

import os
import signal
import subprocess
import sys
import time
from itertools import product

import pytest

from raccert.backends.budget import Budget
from raccert.backends.sat import open_solver

each_engine = pytest.mark.parametrize("engine", ["z3", "cadical"])

ENDLESS = """
import signal, sys
from itertools import combinations
from raccert.backends.budget import Budget
from raccert.backends.sat import open_solver

signal.signal(signal.SIGTERM, signal.default_int_handler)
signal.signal(signal.SIGINT, signal.default_int_handler)
seats = [range(20 * pigeon + 1, 20 * pigeon + 21) for pigeon in range(21)]
with open_solver(420, proof=True, engine=sys.argv[1]) as solver:
    solver.add(seats + [[-a, -b] for one, other in combinations(seats, 2) for a, b in zip(one, other)])
    try:
        print(flush=True)
        solver.solve(Budget.of(600))
    except KeyboardInterrupt:
        sys.exit(7)
"""


@each_engine
@pytest.mark.parametrize(("least", "most"), [(0, 0), (0, 2), (2, 2), (1, 4)])
def test_a_count_allows_exactly_its_range(engine, least, most):
    found = []
    with open_solver(4, engine=engine) as solver:
        solver.count([1, 2, 3, 4], least, most)
        while solver.solve(Budget.of(60)) == "sat":
            true = solver.model()
            found.append(tuple(variable in true for variable in range(1, 5)))
            solver.add([[-variable if variable in true else variable for variable in range(1, 5)]])
    assert sorted(found) == [bits for bits in product([False, True], repeat=4) if least <= sum(bits) <= most]


@each_engine
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_the_search_and_leaves_no_file(engine, number, tmp_path):
    command, environment = [sys.executable, "-c", ENDLESS, engine], os.environ | {"TMPDIR": str(tmp_path)}
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=environment) as process:
        try:
            process.stdout.readline()
            time.sleep(0.3)
            process.send_signal(number)
            assert process.wait(60) == 7
        finally:
            process.kill()
    assert not list(tmp_path.iterdir())


def test_an_unknown_engine_is_refused():
    with pytest.raises(ValueError, match="minisat"):
        open_solver(1, engine="minisat")
