"""The pytest plugin, and the runs of `verify` and `check`."""
