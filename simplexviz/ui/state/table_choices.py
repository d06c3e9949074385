"""What a visitor has chosen for the table of runs."""

from contextlib import suppress

from simplexviz.engine.rules import RULE_SETS
from simplexviz.engine.starts import DEFAULT_SIZES
from simplexviz.errors import InputError
from simplexviz.functions.builtin import BUILT_IN, read_function, takes_any_n
from simplexviz.settings.model import Fields, Settings
from simplexviz.settings.numbers import write_point
from simplexviz.studies.lineup import require_raceable
from simplexviz.studies.variations import SEPARATOR, Variations, read_variations, write_variations
from simplexviz.ui.state.form import Form

_SUGGESTED = {
    "method": ["nelder-mead", "hooke-jeeves", "steepest-descent", "bfgs"],
    "rules": list(RULE_SETS),
    "shape": list(DEFAULT_SIZES),
    "size": ["0.1", "0.5", "1", "2"],
    "alpha": ["0.6", "1", "1.5"],
    "gamma": ["1.6", "2", "3"],
    "rho": ["0.3", "0.5", "0.75"],
    "sigma": ["0.25", "0.5", "0.75"],
    "noise": ["0", "1e-6", "0.001", "0.1"],
    "noise-seed": ["0", "1", "2", "3", "4"],
}


def suggested_values(name: str, settings: Settings) -> list[str]:
    """Values that make a good first table."""
    if name == "function":
        fitting = [key for key in BUILT_IN if settings.problem.n == 2 or takes_any_n(key)]
        return [key for key in fitting if key != settings.function.text and not read_function(key).bounds][:3]
    if name != "start":
        return list(_SUGGESTED.get(name, []))
    shifts = [(0, 0), (2, 2), (-2, 2), (-2, -2)]
    starts = (tuple(round(x + shift[axis % 2], 12) for axis, x in enumerate(settings.start)) for shift in shifts)
    return list(dict.fromkeys(write_point(settings.problem.clip(start)) for start in starts))


class TableChoices:
    """A table takes any number of variables, so it has a form of its own. In two, it follows the race's."""

    def __init__(self, form: Form) -> None:
        self.form = form
        self.typed: Variations = {"method": list(_SUGGESTED["method"])}
        """The values of each varied name, mistakes included."""
        self._set_aside: Variations = {}
        self._plane: Settings | None = None
        self._own: Settings | None = None

    def open(self, link: Fields, plane: Form) -> list[InputError]:
        given = dict(link)
        variations, errors = read_variations(filter(None, given.pop("vary", "").split(SEPARATOR)))
        if method := given.pop("method", ""):
            common, refused = read_variations([f"method={method}"])
            variations, errors = (
                variations | {name: common[name] for name in common.keys() - variations},
                errors + refused,
            )
        self.typed = variations or {"method": list(_SUGGESTED["method"])}
        self._plane = plane.settings
        return errors + self.form.open(given)

    def keep_in_step(self, plane: Form) -> None:
        """Whichever form has changed since the last call is copied to the other, if that one can take it."""
        if plane.settings is not self._plane and (self._plane is None or plane.settings.fields != self._plane.fields):
            self.form.open(plane.settings.fields)
        elif self.form.settings is not self._own:
            with suppress(InputError):
                require_raceable(self.form.settings)
                plane.open(self.form.settings.fields)
        self._plane, self._own = plane.settings, self.form.settings

    def vary(self, old: str, new: str) -> None:
        """Puts one name in the place of another. An empty name stands for nothing. Values come back with their name."""
        self._set_aside |= self.typed
        names = [new if name == old else name for name in self.typed] if old in self.typed else [*self.typed, new]
        self.typed = {
            name: self.typed.get(name, self._set_aside.get(name) or suggested_values(name, self.form.settings))
            for name in names
            if name
        }

    def read(self, name: str) -> tuple[Variations, list[InputError]]:
        return read_variations(f"{name}={text}" for text in self.typed[name] if text.strip())

    @property
    def variations(self) -> Variations:
        """Without the values that are refused."""
        return {name: values for each in self.typed for name, values in self.read(each)[0].items()}

    @property
    def link(self) -> Fields:
        return {**self.form.settings.fields, "show": "table", "vary": write_variations(self.variations)}
