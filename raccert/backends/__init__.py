"""The one way to reach a SAT solver, a linear program, other processes and the clock."""
