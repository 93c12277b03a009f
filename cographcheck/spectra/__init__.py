"""Fast exact answers. They are tested against the reference and the oracles, and not proved."""
