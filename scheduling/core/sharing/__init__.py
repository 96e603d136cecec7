"""Sharing the load among teachers until it is compact: the paper's equation 11."""
