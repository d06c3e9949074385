"""Functions to minimise: the built-in ones and the formula language."""
