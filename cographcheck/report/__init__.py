"""The page, the summary and the figures."""
