"""Our routes, through the real server: limits hold at these doors too."""

import gzip
import re
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener

import pytest

from benchmarks.harness import serve
from simplexviz import limits


@pytest.fixture(scope="module")
def get():
    def ask(path, body=None, **parameters):
        headers = {"Accept": "text/html", "Accept-Encoding": "gzip"}
        try:
            answer = build_opener(ProxyHandler({})).open(
                Request(f"{server.url}{path}?{urlencode(parameters)}", body, headers)
            )
        except HTTPError as refusal:
            answer = refusal
        with answer:
            content = answer.read()
        is_packed = answer.headers["Content-Encoding"] == "gzip"
        return answer.status, answer.headers, (gzip.decompress(content) if is_packed else content).decode()

    with serve() as server:
        yield ask


def test_scripts_are_compressed_and_cached(get):
    scripts = re.findall(r'(?:src|href)="\.(/[^"]*(?:index|player|plotly)[^"]*\.js)"', get("/compare")[2])
    assert len(scripts) >= 2
    for path in [*scripts, scripts[-1].replace("player.js", "plotly.min.js")] * 2:
        status, headers, _ = get(path)
        assert (status, headers["Content-Encoding"]) == (200, "gzip")
        assert "immutable" in headers["Cache-Control"]


@pytest.mark.parametrize(
    ("route", "parameters", "cause"),
    [
        ("chapter", {"chapter": 0, "function": "x+" * limits.FORMULA_LENGTH}, "the limit is 4,000"),
        ("chapter", {"chapter": 0, "max-iterations": limits.ITERATIONS + 1}, "to 100,000"),
        ("chapter", {"chapter": 0, "stop": "gap=1" + " " * limits.FIELD_LENGTH}, "the limit is 30,000"),
        ("chapter", {"chapter": 7}, "cannot reach"),
        ("backdrop", {"camera": "0,0,-1"}, "radius"),
        ("backdrop", {"camera": "0,1"}, "each variable"),
        ("path", {"simplex": "0,0;1,1;2,2"}, "flat"),
        ("sweep", {"along": "beta"}, "no coefficient"),
        ("costs", {"rho": 2}, "below 1"),
        ("run-file", {"format": "exe"}, "no format"),
        ("run-file", {"format": "csv", "function": "sphere", "start": "1," * 30 + "1"}, "the limit is 30"),
        ("race-file", {}, "two runs"),
        ("race-file", {"run1.rho": 0.3, "run5.rho": 0.2}, "4 runs at most"),
        ("race-file", {"run1.rho": 0.3, "max-iterations": 5000}, "1,000 at most"),
        ("worksheet", {"seed": "<b>"}, "not a number"),
        ("qr", {"link": "x" * 4000}, "too long"),
    ],
)
def test_refusals_are_plain_text_that_names_the_cause(get, route, parameters, cause):
    status, headers, text = get(f"/_simplexviz/{route}", **parameters)
    assert (status, headers.get_content_type()) == (400, "text/plain")
    assert cause in text


@pytest.mark.parametrize(("route", "part"), [("chapter", {"chapter": 1}), ("backdrop", {"camera": "1,1,0.5"})])
def test_what_is_fetched_ahead_is_what_would_be_sent_on_demand(get, route, part):
    fields = {"function": "rosenbrock", "stop": "none", "max-iterations": 150, **part}
    (status, _, ahead), (_, _, wanted) = (get(f"/_simplexviz/{route}", **fields, **how) for how in ({"ahead": 1}, {}))
    assert (status, ahead) == (200, wanted)


def test_a_refusal_in_a_worker_process_comes_back_whole(get):
    status, _, text = get("/_simplexviz/pictures", b"\0\0\0\x08\x89PNG\r\n\x1a\n", format="gif")
    assert (status, text) == (400, "The pictures arrived damaged. Try again.")


def test_an_upload_over_its_limit_is_refused(get):
    status, _, text = get("/_simplexviz/own-lesson", b" " * (limits.LESSON_BYTES + 1))
    assert (status, text) == (400, "The file has over 50,000 bytes, which is the limit.")


def test_only_the_players_files_are_served(get):
    assert get("/_simplexviz/files/0/component.js")[0] == 404
