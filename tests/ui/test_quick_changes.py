"""A browser reports every widget with every change, and on a slow network some of its values are out of date."""

import json
import time

import pytest
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

from benchmarks.harness import serve

RHO, RHO_SLIDER, SIGMA = "ρ contraction, exact value", "ρ contraction", "σ shrink, exact value"


class LaggingBrowser:
    """Never learns of a value that the server sets."""

    def __init__(self, socket):
        self.socket, self.ids, self.values = socket, {}, {}
        self.change({})
        self.values = {RHO: "0.5", RHO_SLIDER: 0.5, SIGMA: "0.5", "Start": "-5,3; -1.5,2; -1.5,5"}

    def send(self, changes):
        self.values |= changes
        message = BackMsg()
        message.rerun_script.SetInParent()
        for label, value in self.values.items():
            state = message.rerun_script.widget_states.widgets.add(id=self.ids[label])
            if isinstance(value, str):
                state.string_value = value
            else:
                state.double_array_value.data.append(value)
        self.socket.send(message.SerializeToString())

    def next_link(self):
        link = None
        while True:
            message = ForwardMsg.FromString(self.socket.recv(timeout=30))
            element = message.delta.new_element
            self.ids |= {widget.label: widget.id for widget in (element.text_input, element.slider, element.selectbox)}
            if element.bidi_component.json:
                link = json.loads(element.bidi_component.json)["link"]
            if link and message.HasField("script_finished"):
                return link

    def change(self, changes):
        self.send(changes)
        return self.next_link()


@pytest.fixture(scope="module")
def port():
    with serve() as server:
        yield server.port


@pytest.fixture
def lagging(port):
    with connect(f"ws://127.0.0.1:{port}/_stcore/stream", proxy=None) as socket:
        yield LaggingBrowser(socket)


@pytest.mark.parametrize("first", [{RHO: "0.3"}, {RHO_SLIDER: 0.3}])
def test_the_old_value_of_a_twin_widget_does_not_undo_a_change(lagging, first):
    lagging.change(first)
    for sigma in ("0.4", "0.6"):
        assert lagging.change({SIGMA: sigma}) == {"function": "himmelblau", "rho": "0.3", "sigma": sigma}


def test_one_functions_start_does_not_leak_into_the_next(lagging):
    lagging.change({"Function": "Booth"})
    assert lagging.change({SIGMA: "0.4"}) == {"function": "booth", "sigma": "0.4"}


def test_a_user_can_still_go_back_to_the_old_value(lagging):
    lagging.change({RHO: "0.3"})
    assert lagging.change({RHO_SLIDER: 0.5})["rho"] == "0.5"


def test_a_change_is_kept_when_the_next_cuts_its_rerun_short(lagging):
    for turn in range(50):
        value = f"0.3{turn:02}1"
        lagging.send({RHO: value})
        time.sleep(turn * 2e-4)
        link = lagging.change({SIGMA: value})
        while link.get("sigma") != value:
            link = lagging.next_link()
        assert link["rho"] == value
