"""The Nelder–Mead method with every move recorded. Whatever `__all__` does not list is private."""

from simplexviz.api import AskTell, Result, figure, minimize, scipy_method
from simplexviz.errors import InputError

__all__ = ["AskTell", "InputError", "Result", "figure", "minimize", "scipy_method"]
