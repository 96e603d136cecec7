"""Files to core data and back. Nothing here imports Django."""
