"""Adjust a draft by hand. Each change is checked against the state that it is made in."""
