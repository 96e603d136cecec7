"""Use cases, each one transaction. They are the only bridge between the models and the core."""
