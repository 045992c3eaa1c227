"""Proofs that two graphs have no matched drawing. docs/proofs/refutations-matched.md has the arguments."""
