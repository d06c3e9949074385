"""Serving the app: its routes, its cache, its worker processes and its launcher."""
