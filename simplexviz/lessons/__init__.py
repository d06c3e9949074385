"""Guided tours, as TOML files. docs/teaching.md describes the format."""
