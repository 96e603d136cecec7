"""The pages for signing in, and for managing people, departments and tokens."""
