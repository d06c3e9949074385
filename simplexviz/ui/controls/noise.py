"""The noise's slider, which the browser draws, and its seed."""

from simplexviz.formatting import exact
from simplexviz.player.messages import NoiseData
from simplexviz.ui.component import Event, show_in_browser
from simplexviz.ui.controls.everyday import text_field
from simplexviz.ui.state.form import Form

_STOPS = [0.0, *(float(f"{digit}e{power}") for power in range(-8, 2) for digit in (1, 3)), 100.0]


def noise_controls(form: Form) -> None:
    value = form.settings.noise.deviation
    data = NoiseData(
        slider={
            "name": "noise",
            "symbol": "",
            "role": "Noise",
            "step": 1,
            "highest": _STOPS[-1],
            "stops": _STOPS,
            "usual": 0,
            "value": value,
            "text": form.fields.get("noise", exact(value)),
            "error": next((str(error) for error in form.errors if error.field == "noise"), ""),
        }
    )
    show_in_browser("noise", data, on_event=lambda event: set_noise(form, event))
    if value or "noise-seed" in form.fields:
        text_field(form, "noise-seed", "Noise seed", "0", "A whole number. The same seed gives the same noise.")


def set_noise(form: Form, event: Event) -> None:
    if "noise" in event:
        text = str(event["noise"])
        form.change({"noise": None if text == "0" else text})
