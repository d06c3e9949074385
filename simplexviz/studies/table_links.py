"""Where a row of a table opens as a run."""

from simplexviz import limits
from simplexviz.errors import InputError
from simplexviz.formatting import count
from simplexviz.settings.model import Fields, Settings, read_settings
from simplexviz.studies.entrants import METHOD_TITLES, NELDER_MEAD
from simplexviz.studies.lineup import METHOD, only, shared_fields, write_lineup
from simplexviz.studies.variations import Combination


def why_not_shown(settings: Settings, method: str) -> str:
    """Empty if the run can be opened."""
    if method == NELDER_MEAD:
        return ""
    only_in_race = f"{METHOD_TITLES[method]} is drawn only in a race"
    if settings.problem.n != 2:
        return f"{only_in_race}, which needs 2 variables. This run has {count(settings.problem.n, 'variable')}."
    if settings.problem.max_iterations > limits.RACE_ITERATIONS:
        return f"{only_in_race}. To open it, lower the iteration limit to {limits.RACE_ITERATIONS:,}."
    return ""


def link_to_run(combination: Combination) -> tuple[str, Fields]:
    """The page and its link. Any other method opens in a race against Nelder–Mead."""
    settings, method = read_settings(combination.fields), combination.method
    if why := why_not_shown(settings, method):
        raise InputError(why)
    if method == NELDER_MEAD:
        return "" if settings.problem.n == 2 else "dimensions", settings.fields
    runs = [
        {"name": METHOD_TITLES[NELDER_MEAD], **only(settings.fields, METHOD)},
        {"name": METHOD_TITLES[method], "method": method},
    ]
    return "compare", shared_fields(settings) | write_lineup(runs)
