"""The claims of Allem and Tura, "Integral cographs and applications" (arXiv:1902.06817)."""
