"""Use cases, by area. docs/architecture.md gives the order in which the areas may import each other."""
