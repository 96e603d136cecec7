"""Proofs by counting that a load cannot fit. They need no solver, so the search can ask for them too."""
