"""Strategies, oracles, sweeps, and the means to test an outside implementation."""
