"""A room through the real server: who may do what, and the limits at each door."""

import json
import socket
from contextlib import contextmanager
from itertools import count
from types import SimpleNamespace
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import ProxyHandler, build_opener

import pytest

from benchmarks.harness import APP, serve
from benchmarks.room_messages import asked_at, instruction, member
from simplexviz import limits
from simplexviz.room.codes import code_of
from simplexviz.server import room_routes

POINT, CHOICE = asked_at(1), asked_at(1, has_choices=True)
_secrets = map(member, count(10_000))


def fetch(url, body=None):
    try:
        return build_opener(ProxyHandler({})).open(url, body, timeout=60)
    except HTTPError as refusal:
        return refusal


class Client:
    def __init__(self, home):
        self.url, self.secret = f"{home}/_simplexviz", next(_secrets)
        self.code = code_of(self.secret)

    def post(self, route, message):
        body = message if isinstance(message, bytes) else json.dumps(message).encode()
        with fetch(f"{self.url}/{route}?room={self.code}", body) as answer:
            return answer.status, answer.read().decode()

    def tell(self, *told, secret=None):
        return self.post("room", instruction(*told) | {"secret": secret or self.secret})

    def vote(self, number, **answer):
        return self.post("room-vote", {"member": member(number), "poll": 1, "answer": answer})

    @contextmanager
    def phone(self, number=1, **fields):
        """Yields the data of the events as they come."""
        query = urlencode({"room": self.code, "member": member(number)} | fields)
        with fetch(f"{self.url}/room-stream?{query}") as stream:
            yield (json.loads(line[5:]) for line in stream if line.startswith(b"data: {"))


@pytest.fixture(scope="module")
def server():
    with serve() as running:
        yield running


@pytest.fixture
def room(server):
    return Client(server.url)


def test_a_question_goes_from_the_votes_to_the_answer(room):
    assert json.loads(room.post("room-code", {"secret": room.secret})[1]) == {"code": room.code, "hosts": []}
    room.tell(1, "waiting")
    with room.phone() as news:
        assert next(news)["phase"] == "waiting"
        room.tell(2, "open", POINT)
        told = next(news)
        assert told["shown"]["picture"].startswith("<svg")
        assert "(2, 4)" not in json.dumps(told)
        assert room.vote(1, point=[2, 4]) == (204, "")
        assert json.loads(room.tell(2, "open", POINT)[1]) == {"turn": 2, "present": 1, "answered": 1}
        assert json.loads(room.tell(3, "votes", POINT)[1])["tally"]["right"] == 1
        assert next(news) == {"phase": "votes", "poll": 1, "round": 1, "yours": {"point": [2, 4]}}
        room.tell(4, "answer", POINT)
        assert "(2, 4)" in json.dumps(next(news)["key"])
        room.tell(5, "closed")
        assert [told["phase"] for told in news] == ["closed"]
    assert "No room with this code" in room.vote(1, point=[2, 4])[1]


def test_the_code_alone_neither_takes_a_room_up_nor_leads_it(room):
    assert room.tell(1, "open", CHOICE, secret=member(1))[0] == 403
    room.tell(1, "open", CHOICE)
    assert [room.tell(9, phase, CHOICE, secret=member(1))[0] for phase in ("votes", "answer", "closed")] == [403] * 3
    with room.phone() as news:
        assert next(news)["phase"] == "open"


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (b"", "cannot be read"),
        (b"\xff\xfe", "cannot be read"),
        (b" " * (limits.VOTE_BYTES + 1), "over 300 bytes"),
        ({"member": "Ada", "poll": 1, "answer": {"point": [0, 0]}}, "member"),
        ({"member": member(2), "poll": 1, "answer": {"point": ["<b>", 0]}}, "answer.point"),
        ({"member": member(2), "poll": 1, "answer": {"point": [float("nan"), 0]}}, "cannot be read"),
    ],
)
def test_a_phone_can_send_only_a_choice_or_a_point(room, body, cause):
    room.tell(1, "open", POINT)
    status, text = room.post("room-vote", body)
    assert (status, cause in text) == (400, True), text
    assert json.loads(room.tell(1, "open", POINT)[1])["answered"] == 0


def test_words_beside_an_answer_are_dropped(room):
    room.tell(1, "open", CHOICE)
    assert room.vote(3, choice=1, name="Ada")[0] == 204
    with room.phone(3) as news:
        assert next(news)["yours"] == {"choice": 1}


def test_a_question_has_a_size_and_a_picture_needs_a_plane(room):
    long = CHOICE | {"lead": [[("text", "x" * limits.QUESTION_BYTES)]]}
    assert room.tell(1, "open", long) == (400, "The message has over 100,000 bytes, which is the limit.")
    flat = POINT | {"picture": POINT["picture"] | {"fields": {"function": "x^2"}}}
    assert room.tell(2, "open", flat) == (400, "A picture for the phones needs two variables.")


def test_a_class_behind_one_address_is_counted_and_a_restless_phone_is_slowed(room):
    room.tell(1, "open", CHOICE)
    assert {room.vote(number, choice=0)[0] for number in range(100, 600)} == {204}
    assert any(room.vote(100, choice=1)[0] == 429 for _ in range(500))
    assert json.loads(room.tell(2, "votes", CHOICE)[1])["tally"]["counts"] == [499, 1, 0]


@pytest.mark.parametrize(
    ("fields", "cause", "may_pass"),
    [
        ({"room": "ABC"}, "not a room’s code", False),
        ({"member": "Ada"}, "cannot be read", False),
        ({}, "No room", True),
    ],
)
def test_a_phone_is_told_why_it_cannot_join(room, fields, cause, may_pass):
    with room.phone(**fields) as news:
        (refusal,) = news
    assert (cause in refusal["message"], refusal["mayPass"]) == (True, may_pass)


def test_guessing_is_slowed_at_the_stream_too():
    with serve() as fresh:
        room = Client(fresh.url)

        def refusal(guess):
            with room.phone(room=f"{guess:08}") as news:
                return next(news)["message"]

        assert any("Too many different codes" in refusal(guess) for guess in range(10 * limits.CODES_A_MINUTE))


@pytest.mark.parametrize("path", ["/join", "/join/", "/join?room=ABCD2345"])
def test_the_students_page_is_small_and_has_neither_streamlit_nor_plotly(server, path):
    with fetch(server.url + path) as answer:
        page = answer.read().decode()
    assert (answer.status, "Join the class" in page, len(page.encode()) < 100_000) == (200, True, True)
    assert "default-src 'none'" in answer.headers["Content-Security-Policy"]
    assert not any(words in page for words in ("plotly.min.js", "_stcore", "<script src", 'rel="preload"'))


def test_the_students_page_is_served_under_a_base_path(monkeypatch):
    monkeypatch.setenv("STREAMLIT_SERVER_BASE_URL_PATH", "maths")
    with serve(APP) as based, fetch(f"{based.url}/maths/join") as answer:
        assert "Join the class" in answer.read().decode()


@pytest.mark.parametrize(("listening", "named"), [("0.0.0.0", ["192.0.2.7"]), ("127.0.0.1", [])])
def test_only_addresses_that_a_phone_could_reach_are_named(monkeypatch, listening, named):
    cards = {"lo": "127.0.0.1", "wifi": "192.0.2.7", "unplugged": "192.0.2.8", "alone": "169.254.0.9"}
    addresses = {name: [SimpleNamespace(family=socket.AF_INET, address=own)] for name, own in cards.items()}
    states = {name: SimpleNamespace(isup=name != "unplugged") for name in cards}
    monkeypatch.setattr("psutil.net_if_addrs", lambda: addresses)
    monkeypatch.setattr("psutil.net_if_stats", lambda: states)
    monkeypatch.setattr("streamlit.get_option", lambda _name: listening)
    assert room_routes.network_addresses() == named
