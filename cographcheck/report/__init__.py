"""Every report, each rendered from the data of report.json."""
