"""A term as a whole: its settings, copies and progress, and the sample."""
