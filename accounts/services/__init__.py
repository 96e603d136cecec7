"""What can be done with accounts. Pages and commands both call these."""
