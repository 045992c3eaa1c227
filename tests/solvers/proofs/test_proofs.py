"""The two kernels, and the code that feeds them, on formulas with no geometry."""

import random
from itertools import combinations, product

import pytest
from gmpy2 import mpq
from hypothesis import given
from hypothesis import strategies as st

from raccert.backends.budget import Budget
from raccert.backends.linear import find_multipliers
from raccert.backends.sat import propagation
from raccert.backends.sat.trimming import Gap, trim
from raccert.backends.sat.z3_solver import LoggedZ3Solver
from raccert.checkers.refutations import ProofError
from raccert.checkers.refutations.clauses import check_clauses
from raccert.checkers.refutations.farkas import Constraint, check_farkas
from raccert.solvers.proofs import Formula, prove

each_engine = pytest.mark.parametrize("engine", ["z3", "cadical"])


def literally(instance):
    return [(("x", abs(literal)), literal > 0) for literal in instance[1:]]


def formula_of(clauses):
    formula = Formula(literally)
    formula.extend(("clause", *clause) for clause in clauses)
    return formula


def pigeons(holes):
    seats = [[pigeon * holes + hole + 1 for hole in range(holes)] for pigeon in range(holes + 1)]
    return seats + [[-a, -b] for one, other in combinations(seats, 2) for a, b in zip(one, other)]


def satisfies(true, clauses):
    return all(any((abs(literal) in true) == (literal > 0) for literal in clause) for clause in clauses)


@each_engine
def test_random_formulas_get_a_model_or_a_proof(engine):
    chance, statuses = random.Random(0), set()
    for _ in range(60):
        n = chance.randint(1, 40)
        sizes = chance.choices([1, 2, 3], [1, 4, 60], k=4 * n)
        clauses = [[chance.choice([1, -1]) * chance.randint(1, n) for _ in range(size)] for size in sizes]
        outcome = prove(formula_of(clauses), Budget.of(30), engine=engine)
        statuses.add(outcome.status)
        if outcome.status == "sat":
            assert satisfies({atom[1] for atom in outcome.model}, clauses)
        else:
            assert not check_clauses(outcome.proof, literally).steps[-1]
    assert statuses == {"sat", "unsat"}


@each_engine
def test_axioms_may_be_added_as_models_break_them(engine):
    clauses = pigeons(4)

    def refine(model):
        true = {atom[1] for atom in model}
        return [("clause", *clause) for clause in clauses if not satisfies(true, [clause])][:2]

    outcome = prove(formula_of([]), Budget.of(30), refine, engine=engine)
    assert len(check_clauses(outcome.proof, literally).axioms) == len(clauses)


@each_engine
def test_an_empty_axiom_is_refuted(engine):
    outcome = prove(formula_of([[1, 2], []]), Budget.of(30), engine=engine)
    assert check_clauses(outcome.proof, literally).axioms == (frozenset(),)


@each_engine
def test_trimming_drops_unused_axioms(engine):
    outcome = prove(formula_of([[50, 51], *pigeons(3), [-50, 52]]), Budget.of(30), engine=engine)
    assert len(outcome.proof["axioms"]) == len(pigeons(3))


def test_the_compiled_loop_gives_the_same_proof(monkeypatch):
    plain = prove(formula_of(pigeons(5)), Budget.of(30)).proof
    monkeypatch.setattr(propagation, "_SECONDS_BEFORE_COMPILING", -1)
    assert prove(formula_of(pigeons(5)), Budget.of(120)).proof == plain is not None


@pytest.mark.parametrize("lemmas", [[], [()], [(1,), (2,)]])
def test_a_false_log_gives_no_proof(lemmas):
    with pytest.raises(Gap):
        trim([(1, 2), (-1, -2)], lemmas, Budget.of(30))


def test_gaps_in_the_log_are_filled(monkeypatch):
    finish, runs = LoggedZ3Solver.learnt, []

    def forgetful(run):
        lemmas = finish(run)
        runs.append(run)
        return lemmas if len(runs) > 1 else lemmas[:5] + lemmas[10:]

    monkeypatch.setattr(LoggedZ3Solver, "learnt", forgetful)
    check_clauses(prove(formula_of(pigeons(4)), Budget.of(30)).proof, literally)
    assert len(runs) > 1


def test_an_unsat_without_a_sound_log_is_only_a_word(monkeypatch):
    monkeypatch.setattr(LoggedZ3Solver, "learnt", lambda run: [])
    outcome = prove(formula_of(pigeons(3)), Budget.of(30))
    assert (outcome.status, outcome.proof) == ("unsat", None)


@each_engine
def test_time_runs_out(engine):
    assert prove(formula_of(pigeons(12)), Budget.of(0.1), engine=engine).status == "unknown"


SQUARE = {
    "atoms": [["x", 1], ["x", 2]],
    "axioms": [["clause", 1, 2], ["clause", 1, -2], ["clause", -1, 2], ["clause", -1, -2]],
    "steps": [[[1], [1, 2]], [[], [5, 3, 4]]],
}


def test_the_twin_of_the_faulty_proofs_is_accepted():
    assert check_clauses(SQUARE, literally).steps == (frozenset([1]), frozenset())


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"steps": []}, "empty clause"),
        ({"steps": [[[1], [1, 2]]]}, "empty clause"),
        ({"steps": [[[], []]]}, "needs hints"),
        ({"steps": [[[], [5]]]}, "needs hints"),
        ({"steps": [[[1], [1, 2]], [[], [0, 3, 4]]]}, "needs hints"),
        ({"steps": [[[1], [1, 2]], [[], [-1, 3, 4]]]}, "needs hints"),
        ({"steps": [[[], [1, 3, 4]]]}, "does not force"),
        ({"steps": [[[1], [1, 2]], [[], [5, 3]]]}, "not a conflict"),
        ({"steps": [[[1, 0], [1, 2]], [[], [5, 3, 4]]]}, "no listed atom"),
        ({"steps": [[[True], [1, 2]], [[], [5, 3, 4]]]}, "integers"),
        ({"atoms": [["x", 1], ["x", 2], ["x", 1]]}, "twice"),
        ({"atoms": [["x", 1]]}, "unlisted atom"),
        ({"clauses": [[]]}, "no others"),
    ],
)
def test_faulty_proofs(change, message):
    with pytest.raises(ProofError, match=message):
        check_clauses(SQUARE | change, literally)


def test_no_short_proof_refutes_a_satisfiable_formula():
    clauses = [[], [1], [-1], [2], [-2], [1, -1]]
    for clause, first, second in product(
        clauses, product(range(1, 4), repeat=2), product(range(1, 5), repeat=3)
    ):
        steps = [[clause, list(first)], [[], list(second)]]
        with pytest.raises(ProofError):
            check_clauses(SQUARE | {"axioms": SQUARE["axioms"][:3], "steps": steps}, literally)


def row(x, relation, bound):
    return Constraint({"x": x}, relation, bound)


@pytest.mark.parametrize(
    ("terms", "proves"),
    [
        ([(row(1, "<", 0), 1), (row(-1, "<=", 0), 1)], True),
        ([(row(1, "<=", 0), 1), (row(-1, "<=", 0), 1)], False),
        ([(row(1, "<=", 0), 1), (row(-1, "<=", 0), 1), (row(1, "<", 1), 0)], False),
        ([(row(1, "<=", 0), 1), (row(1, "=", 1), -1)], True),
        ([(row(1, "<=", 0), 1), (row(1, "<=", 1), -1)], False),
        ([(row(1, "<=", -1), 1)], False),
        ([], False),
    ],
)
def test_farkas(terms, proves):
    if proves:
        check_farkas(terms)
    else:
        with pytest.raises(ProofError):
            check_farkas(terms)


small = st.integers(-2, 2)


@given(st.lists(st.tuples(small, small, st.sampled_from(["<", "<=", "="]), small), max_size=6))
def test_multipliers_exist_exactly_when_z3_finds_no_solution(rows):
    import z3

    constraints = [Constraint({"x": mpq(a, 3), "y": b}, relation, c) for a, b, relation, c in rows]
    x, y = z3.Reals("x y")
    solver = z3.Solver()
    for a, b, relation, c in rows:
        left = a * x / 3 + b * y
        solver.add({"<": left < c, "<=": left <= c, "=": left == c}[relation])
    weights = find_multipliers(constraints, Budget.of(30))
    assert (weights is None) == (solver.check() == z3.sat)
    if weights is not None:
        check_farkas(zip(constraints, weights))
