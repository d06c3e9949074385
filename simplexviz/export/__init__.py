"""A run as files to keep and hand out."""
