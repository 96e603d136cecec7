"""Runs, the workers' claims on them, and their heartbeats."""
