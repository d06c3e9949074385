"""The Python interface. `minimize`, ask/tell and the SciPy method all drive the same `Search`."""

from simplexviz.api.checking import Recorder, check
from simplexviz.api.result import Result, figure
from simplexviz.api.running import AskTell, minimize
from simplexviz.api.scipy_adapter import scipy_method

__all__ = ["AskTell", "Recorder", "Result", "check", "figure", "minimize", "scipy_method"]
