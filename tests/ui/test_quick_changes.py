"""A browser reports every widget with every change, and on a slow network some of its values are out of date."""

import json
import time

import pytest
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

from benchmarks.harness import serve
from simplexviz.settings.books import BOOKS
from simplexviz.ui.controls.versions import QUESTION

OPENING = "-5,3; -1.5,2; -1.5,5"
FOLLOWING = {"standard": BOOKS["nocedal-wright"].label, "greedy": BOOKS["martins-ning"].label}


class LaggingBrowser:
    """Never learns of a value that the server sets."""

    def __init__(self, socket):
        self.socket, self.ids, self.values = socket, {}, {}
        self.change({})
        self.values = {"Start": OPENING}

    def send(self, changes):
        self.values |= changes
        message = BackMsg()
        message.rerun_script.SetInParent()
        for label, value in self.values.items():
            message.rerun_script.widget_states.widgets.add(id=self.ids[label], string_value=value)
        self.socket.send(message.SerializeToString())

    def next_link(self):
        link = None
        while True:
            message = ForwardMsg.FromString(self.socket.recv(timeout=30))
            element = message.delta.new_element
            self.ids |= {widget.label: widget.id for widget in (element.text_input, element.selectbox)}
            if element.bidi_component.bytes:
                link = json.loads(element.bidi_component.bytes.splitlines()[0]).get("link", link)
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


def test_one_functions_start_does_not_leak_into_the_next(lagging):
    lagging.change({"Function": "Booth"})
    for rules in FOLLOWING:
        assert lagging.change({QUESTION: FOLLOWING[rules]}) == {"function": "booth", "rules": rules}


def test_a_user_can_still_go_back_to_the_old_value(lagging):
    lagging.change({"Function": "Booth"})
    assert lagging.change({"Start": OPENING})["simplex"] == OPENING


def test_a_change_is_kept_when_the_next_cuts_its_rerun_short(lagging):
    for turn in range(50):
        start, rules = f"1,{turn + 1}", ("standard", "greedy")[turn % 2]
        lagging.send({"Start": start})
        # This waits for nothing. It varies the moment at which the second change interrupts the rerun.
        time.sleep(turn * 2e-4)
        link = lagging.change({QUESTION: FOLLOWING[rules]})
        while link.get("rules") != rules:
            link = lagging.next_link()
        assert link["start"] == start
