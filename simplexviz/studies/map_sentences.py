"""What a map shows, in a sentence or two."""

from collections import Counter
from collections.abc import Sequence

from simplexviz.formatting import number

Choice = tuple[str, int | None]
"""Two coefficients in words, and the evaluations that they need, or None if they fail."""


def choice_in_words(symbols: Sequence[str], values: Sequence[float]) -> str:
    return " and ".join(f"{symbol} = {number(value)}" for symbol, value in zip(symbols, values, strict=True))


def about_coefficients(cheapest: Choice | None, usual: Choice | None, is_median: bool) -> str:
    if cheapest is None:
        return "Every choice on this map fails."
    need = "need a median of" if is_median else "need"
    if cheapest == usual:
        return f"The usual values, {cheapest[0]}, are also the cheapest: they {need} {cheapest[1]:,} evaluations."
    best = f"The cheapest values, {cheapest[0]}, {need} {cheapest[1]:,} evaluations."
    if usual is None:
        return best
    return f"{best} The usual values, {usual[0]}, {'fail' if usual[1] is None else f'need {usual[1]:,}'}."


def about_starts(evaluations: Sequence[int], endings: Sequence[int], basins: Sequence[int], goal: str) -> str:
    """An ending of 0 is a success, and a basin of −1 is no listed minimum."""
    spent = sorted(count for count, ending in zip(evaluations, endings, strict=True) if not ending)
    if not spent:
        return "The run fails from every start on this map."
    reached = Counter(basin for basin in basins if basin >= 0).most_common(1)
    shares = [f"{_share(count, len(endings))} reach {goal} {basin + 1}" for basin, count in reached]
    shares.append(f"{_share(len(endings) - len(spent), len(endings))} fail")
    cost = f"A typical successful run (the median) needs {spent[len(spent) // 2]:,} evaluations."
    return f"Of these {len(endings):,} starts, {' and '.join(shares)}. {cost}"


def _share(part: int, whole: int) -> str:
    """Rounding must not turn a few into none, or nearly all into all."""
    percent = f"{part / whole:.0%}"
    return {0: "none", whole: "all"}.get(part) or {"0%": "under 1%", "100%": "over 99%"}.get(percent, percent)
