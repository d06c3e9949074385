"""Loads a method's large library in a worker, so that it counts neither as the job's memory nor as its time."""

import importlib
import sys
from collections.abc import Iterable

from simplexviz.computing.process import loading_library
from simplexviz.engine.rivals import RIVALS


def load_for(methods: Iterable[str]) -> None:
    """Call this in a job, before it runs any of these methods."""
    for method in methods:
        library = RIVALS[method].library if method in RIVALS else None
        if library and library not in sys.modules:
            with loading_library():
                importlib.import_module(library)
