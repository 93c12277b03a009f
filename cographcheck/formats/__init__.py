"""Text, files and library objects to cotrees, and back."""
