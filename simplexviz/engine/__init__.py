"""The Nelder–Mead method. Start reading at rules.py, then iteration.py and search.py."""
