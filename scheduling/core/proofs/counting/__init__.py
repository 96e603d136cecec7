"""Proofs by counting. Each takes a part of a problem and yields the conflicts that it finds."""
