"""Backups: every row that Setka keeps, in one file that fits any database and any later version."""
