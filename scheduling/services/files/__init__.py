"""Importing a load from a file, and exporting it."""
