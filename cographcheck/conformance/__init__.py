"""All of `check`: hold somebody else's Diagonalize to the oracles."""
