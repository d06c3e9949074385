"""Homework: different problems for each student, and their marking."""
