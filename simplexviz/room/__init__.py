"""A room in which a class answers a teacher's question: its code, its votes and its limits."""
