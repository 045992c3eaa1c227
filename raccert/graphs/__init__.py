"""Graph algorithms that draw nothing: planarity, embeddings, matchings, isomorphism and classes."""
