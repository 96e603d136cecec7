"""The term's lock, the journal of a change, and who may make it."""
