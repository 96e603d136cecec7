"""Which times, rooms and teachers are open to one occurrence, and what stands in the way of the others."""
