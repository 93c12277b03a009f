"""Symbolic numbers, proof obligations, and the solvers that decide them."""
