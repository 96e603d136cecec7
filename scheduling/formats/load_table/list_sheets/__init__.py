"""Sheets that list rooms, teachers or groups, alone or beside a load."""
