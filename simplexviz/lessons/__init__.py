"""Lessons, as TOML files. docs/lessons.md describes the format."""
