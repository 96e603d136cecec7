"""Who changed what in a term, and how to take it back."""
