"""Seeded students' programs, their logs, and the verdicts that they deserve."""
