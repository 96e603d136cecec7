"""Compiled construction and improvement. `docs/search.md` explains how the parts work together."""
