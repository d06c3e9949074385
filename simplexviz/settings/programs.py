"""What `like` stands for: other programs' rules, start shapes, stop tests and limits."""

from typing import Any, NamedTuple


class Program(NamedTuple):
    settings: dict[str, Any]
    limit_per_variable: int = 0
    """With 200 and three variables, it stops after 600 iterations or 600 evaluations."""


_SCIPY = Program({"rules": "standard", "shape": "percent"}, 200)
PROGRAMS = {
    "scipy": _SCIPY,
    "matlab": _SCIPY,
    "r": Program({"rules": "r-optim", "shape": "scaled", "stop": {"relspread": 2.0**-26}, "max-evaluations": 500}),
    "octave": Program({"rules": "octave", "shape": "corner", "stop": {"spread": 1e-4, "relgap": 1e-4}}, 200),
    # GSL leaves the step and the tolerance to its caller, so those two are our choice.
    "gsl": Program({"rules": "gsl", "shape": "axes", "stop": {"radius": 1e-6}}),
}


def with_defaults(chosen: dict[str, Any], n: int) -> dict[str, Any]:
    """The chosen settings, with the defaults of the program that `like` names filled in."""
    if "like" not in chosen:
        return chosen
    settings, per_variable = PROGRAMS[chosen["like"]]
    limits = dict.fromkeys(("max-iterations", "max-evaluations"), per_variable * n) if per_variable else {}
    implied = {name: value for name, value in settings.items() if name != "shape" or "simplex" not in chosen}
    return implied | limits | chosen
