"""From text to a tree: `statements`, `scanner`, `parser`, `expansion`. `reader` takes them in turn."""
