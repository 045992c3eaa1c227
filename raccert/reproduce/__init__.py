"""The results of the five papers, rebuilt and checked."""
