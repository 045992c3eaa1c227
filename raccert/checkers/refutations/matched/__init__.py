"""Proofs that two graphs have no matched drawing. docs/refutations-matched.md has the arguments."""
