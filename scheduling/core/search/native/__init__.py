"""What lets the kernels be written as plain Python and run like C."""
