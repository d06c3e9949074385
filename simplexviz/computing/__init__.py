"""Computing for the app: jobs, the worker processes that do them, and the cache of their results."""
