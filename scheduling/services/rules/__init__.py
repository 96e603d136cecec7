"""Finding, checking, switching and deleting a term's rules."""
