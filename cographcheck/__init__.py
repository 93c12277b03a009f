"""A verification harness and exact eigenvalue toolkit for cographs."""
