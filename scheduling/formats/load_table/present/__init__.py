"""The columns that say where each lesson is now: its day, and its period or its time."""
