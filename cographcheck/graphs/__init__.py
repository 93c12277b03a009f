"""Cotrees: the type, recognition and generation."""
