"""Claims, the evidence for them, and the statuses that follow."""
