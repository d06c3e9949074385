"""Whether a Python callable is quick enough for its contours to be drawn."""

from types import SimpleNamespace

import pytest

from simplexviz.functions import function


@pytest.mark.parametrize(
    ("delays", "is_drawable", "calls"),
    [([0], True, 1), ([0.05, 0.01, 0], True, 3), ([0.01] * 9, False, 4), ([2, 0], False, 1)],
    ids=["quick", "interrupted twice", "always slow", "too slow to time again"],
)
def test_one_delay_does_not_cost_a_quick_callable_its_contours(monkeypatch, delays, is_drawable, calls):
    spent = []

    def f(x):
        spent.append(delays[len(spent)])
        return x @ x

    monkeypatch.setattr(function, "time", SimpleNamespace(perf_counter=lambda: sum(spent)))
    drawn = function.for_drawing(function.from_callable(f, 2), (1.0, 2.0))
    assert (drawn.is_drawable, len(spent)) == (is_drawable, calls)
