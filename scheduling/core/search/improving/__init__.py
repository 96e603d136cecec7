"""Step 3: simulated annealing over moves that keep every block compatible."""
