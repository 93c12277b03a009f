"""Strategies, oracles, sweeps and outside implementations."""
