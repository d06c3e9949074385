"""Judging what somebody's own program printed. `verdict` takes a log through the other modules."""
