"""Setka against its peers and its targets: `python -m benchmarks.solver --help`."""
