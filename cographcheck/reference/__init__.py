"""The paper's algorithm and formulas: the code that the proofs run, and nothing else."""
