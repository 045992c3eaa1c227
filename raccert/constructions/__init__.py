"""Drawing algorithms from the literature. Nothing here is trusted: the checker has the last word."""
