"""Sharing the load: a worker proposes transfers, and the registrar accepts them."""
