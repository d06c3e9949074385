"""What the server remembers of one visitor."""
