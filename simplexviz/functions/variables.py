"""Which variables a formula has, and in what order."""

from collections.abc import Collection, Sequence

from simplexviz.errors import InputError
from simplexviz.formatting import listing, subscript
from simplexviz.functions.tree import Variable


def name_of(variable: Variable) -> str:
    return variable.letter + ("" if variable.position is None else subscript(variable.position))


def usual_variables(n: int) -> list[Variable]:
    return [Variable(letter) for letter in "xyz"[:n]] if n <= 3 else [Variable("x", i + 1) for i in range(n)]


def ordered(used: Collection[Variable], declared: Sequence[Variable], from_zero: bool) -> list[Variable]:
    """The variables in the order of a point's coordinates: as declared, else by number or letter."""
    plain = {variable.letter for variable in used if variable.position is None}
    numbered = [variable for variable in used if variable.position is not None]
    letters = {variable.letter for variable in numbered}
    is_one_vector = len(letters) == 1 and not plain
    if declared and not (is_one_vector and list(declared) == [Variable(min(letters))]):
        return _as_declared(used, declared)
    positions = {variable.position or 0 for variable in numbered}
    if is_one_vector and positions & {12, 21, 22} and 2 * len(positions) < max(positions):
        letter = numbered[0].letter
        raise InputError(
            f"This reads as a formula in {max(positions)} variables, most of them unused. "
            f"For the square of {letter}1 write {letter}1^2."
        )
    if is_one_vector:
        first = 0 if 0 in positions or (from_zero and len(positions) == 1) else 1
        return [Variable(numbered[0].letter, i) for i in range(first, max(positions) + 1)]
    if plain & letters or (positions == {2} and len(used) > 1):
        letter, position = max(numbered)
        raise InputError(
            f"{letter}{position} reads as a numbered variable, which does not go with the others. "
            f"For a power write {letter}^{position}, for a product {letter}*{position}."
        )
    return sorted(used, key=lambda v: (v.position or 0, v.letter == "w" and "x" in plain, v.letter))


def _as_declared(used: Collection[Variable], declared: Sequence[Variable]) -> list[Variable]:
    if len(set(declared)) < len(declared):
        raise InputError("The formula's heading names a variable twice.")
    if undeclared := sorted(name_of(variable) for variable in used if variable not in declared):
        raise InputError(
            f"The formula uses {listing(undeclared)}, but its heading lists only "
            f"{listing([name_of(variable) for variable in declared])}. "
            f"Give a constant its value, as in {undeclared[0]} = 2, or add a variable to the heading."
        )
    return list(declared)
