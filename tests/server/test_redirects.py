from urllib.parse import urljoin

import pytest

from simplexviz.server.redirects import _relative


@pytest.mark.parametrize(
    ("asked", "target"),
    [("/lessons/", "/lessons?stop=2"), ("/base", "/base/?a=1"), ("/a/b c/", "/a/b%20c")],
)
def test_a_redirect_about_a_slash_stays_under_the_proxys_path(asked, target):
    location = _relative(f"http://127.0.0.1:8501{target}", asked)
    assert urljoin(f"https://127.0.0.1/simplex{asked}", location) == f"https://127.0.0.1/simplex{target}"


def test_any_other_redirect_is_left_alone():
    assert _relative("/other", "/lessons/") == "/other"
