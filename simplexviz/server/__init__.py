"""Serving HTTP: the routes, the delivery of files, and the launcher."""
