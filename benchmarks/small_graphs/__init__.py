"""Which graphs on up to 9 vertices are RAC: the search, and its check from the stored certificates."""
