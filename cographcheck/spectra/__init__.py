"""Algorithm Diagonalize, and what it tells about a cograph's eigenvalues."""
