"""Judges what a program printed: guess freely how to read it and what it does, then verify the guess step by step."""
