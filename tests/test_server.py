"""Our routes, through the real server: limits hold at these doors too."""

import gzip
import re
import threading
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener

import pytest

from benchmarks.harness import serve
from simplexviz import limits
from simplexviz.server.cache import TextCache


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
    assert len(scripts) >= 3
    for path in scripts * 2:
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


def test_a_refusal_in_a_worker_process_comes_back_whole(get):
    status, _, text = get("/_simplexviz/pictures", b"\0\0\0\x08\x89PNG\r\n\x1a\n", format="gif")
    assert (status, text) == (400, "The pictures arrived damaged. Try again.")


def test_only_the_players_files_are_served(get):
    assert get("/_simplexviz/files/0/component.js")[0] == 404


def test_the_cache_is_bounded_and_drops_the_least_used():
    cache, made = TextCache(most_bytes=100), []
    for key in "abcdefghij" + "a" + "k" + "ab":
        cache.get(key, lambda key=key: (made.append(key), key * 10)[1])
    assert ("".join(made), cache.size) == ("abcdefghijkb", 100)


def test_the_cache_forgets_what_nobody_asks_for():
    cache = TextCache()
    cache.get("old", lambda: "x")
    cache.forget_unused()
    cache.get("new", lambda: "yy")
    cache.forget_unused()
    assert cache.size == 2


def test_what_a_class_asks_for_at_once_is_made_once():
    cache, made, all_in = TextCache(), [], threading.Barrier(8)

    def student():
        all_in.wait()
        cache.get("run", lambda: (made.append(1), threading.Event().wait(0.05), "story")[2])

    threads = [threading.Thread(target=student) for _ in range(8)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert made == [1]
