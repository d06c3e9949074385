"""The coefficients' sliders. The browser draws them, because Streamlit's sliders report a value only on release."""

from collections.abc import Mapping

from simplexviz.engine.rules import SYMBOLS
from simplexviz.formatting import exact
from simplexviz.studies.sweeps import SLIDERS, SliderData, slider_of
from simplexviz.ui.component import show_in_browser
from simplexviz.ui.state.form import Form


def slider_dock() -> None:
    """Keeps a place in the sidebar, where the page puts its sliders."""
    show_in_browser("dock", {})


def sliders(form: Form) -> list[SliderData]:
    """Each slider carries its text as typed, and any error in that text."""
    described = (slider_of(name, form.settings) for name in SLIDERS)
    errors = {error.field: str(error) for error in form.errors}
    return [
        {**own, "text": form.fields.get(own["name"], f"{own['value']:.4g}"), "error": errors.get(own["name"], "")}
        for own in described
    ]


def set_coefficients(form: Form, texts: object) -> None:
    """An empty text brings back the usual value. Setting any coefficient turns the adaptive ones off."""
    if not isinstance(texts, Mapping):
        return
    in_use = form.settings.plan.coefficients._asdict() if form.fields.get("adaptive") == "true" else {}
    given = {name: str(texts[name]) for name in SYMBOLS if name in texts}
    form.change({**{name: exact(value) for name, value in in_use.items()}, "adaptive": None, **given})
