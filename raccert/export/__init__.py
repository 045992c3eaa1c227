"""Evidence for other people's checkers. Nothing here is trusted: they check what it writes."""
