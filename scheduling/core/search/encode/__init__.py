"""Turn a `Problem` into the flat arrays of `tables`."""
