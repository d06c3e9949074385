"""The Nelder–Mead method with every move recorded. Whatever `__all__` does not list is private."""

from simplexviz.api import AskTell, Recorder, Result, check, figure, minimize, scipy_method
from simplexviz.errors import InputError

__all__ = ["AskTell", "InputError", "Recorder", "Result", "check", "figure", "minimize", "scipy_method"]
