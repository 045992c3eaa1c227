"""Searches for drawings and refutations. Nothing here is trusted: the checker has the last word."""
