"""Deciding whole families of problems, with the results and certificates in one SQLite file."""
