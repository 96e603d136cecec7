"""What a worker does: build, repair, explain and share the load."""
