"""Independent parts of a job, on local processes or on a Dask cluster."""
