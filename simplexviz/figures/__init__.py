"""What is drawn behind a run, and the colours of everything."""
