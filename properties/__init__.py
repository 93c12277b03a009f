"""The claims of L. E. Allem and F. Tura, "Integral cographs and applications" (arXiv:1902.06817).

There is a file for each topic, in the paper's order, and then the claims about our own fast paths.
The notation is the paper's, with Pᵢ = a₁⋯aᵢ for the number of nodes at level i.
"""
