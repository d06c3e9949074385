"""A released link for each page and parameter. Each opens on what it names, and none is left out."""

from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from simplexviz.lessons.packing import pack
from tests.promises.test_release_1_0 import RELEASED

OWN_LESSON = pack((RELEASED / "lesson-format-1.toml").read_bytes())
OWN_LESSON_2 = pack((RELEASED / "lesson-format-2.toml").read_bytes())
LINKS = {
    "/?function=booth&start=1,2&shape=regular&size=2&rules=greedy&alpha=1.5&gamma=3&rho=0.4&sigma=0.6"
    "&iteration=2&step=3&camera=1,2,4": "Iteration 2 · Reflect",
    "/?function=x-y^2&simplex=0,0;1,0;0,1&adaptive=true&maximize=true&bounds=-3,3;-3,3&stop=edges%3D0.01&stop-when=any"
    "&max-iterations=90&max-evaluations=7&time-limit=9&restarts=1&window=-4,4;-4,4&iteration=end&present=1": (
        "limit of 7 evaluations"
    ),
    "/?view=surface&turn=10,40&iteration=3": "Iteration 3 · Rank",
    "/dimensions?function=sphere&start=1,2,3,4&iteration=2": "Iteration 2 · Rank",
    "/dimensions?function=sphere&show=slowdown": "12,614",
    "/compare?rules=standard&run1.name=Tortoise&run1.alpha=0.8&run2.rules=greedy&run2.gamma=3&run3.rho=0.4"
    "&run3.sigma=0.6&run4.adaptive=true&layout=overlaid&clock=evaluations&iteration=9": "Evaluation 9 of",
    "/compare?run1.name=Hare&run1.rho=0.3&layout=unlinked&iteration=2": "Iteration 2 of",
    "/compare?function=booth&show=coefficients&over=gamma,sigma&median=1": "median over 25",
    "/compare?run1.rho=0.3&run2.name=Second&show=basins&of=1&beside=2&colour=cost&grid=20": "Second (",
    "/lessons?lesson=mckinnon&stop=3": "McKinnon",
    f"/lessons?source={OWN_LESSON}&stop=6": "[D] and {A}, *stars*, **more** and <b>tags</b> stay as they are.",
    "/practice?seed=7&rules=standard&problem=3": "Problem 3 of 10",
    "/practice?from=run&function=booth&problem=2": "Problem 2 of",
    # Version 1.1 added what follows.
    "/?like=octave&letters=wikipedia&function=booth&iteration=2": "Iteration 2 · Rank",
    "/?path=1&function=beale&shape=corner&stop=radius%3D0.01": "evaluations",
    "/?fog=1&function=booth&rules=r-optim&shape=scaled&iteration=3": "Iteration 3 · Rank",
    "/compare?run1.name=Near&run1.start=1,1&run2.name=Far&run2.start=-4,4&run2.max-iterations=9&iteration=2": (
        "Iteration 2 of"
    ),
    "/lessons?lesson=dark&stop=2": "2/",
    f"/lessons?stop=2&source={OWN_LESSON_2}": "A click",
    "/practice?letters=mathews-fink&seed=7&rules=gsl&problem=4": "Problem 4 of 10",
}
# The page writes these back in another form, or under each run's prefix.
REWRITTEN = {"simplex", "bounds", "window", "rules", "source"}


@pytest.mark.parametrize(("link", "words"), LINKS.items(), ids=[link[:40] for link in LINKS])
def test_a_released_link_opens_on_what_it_names(visit, link, words):
    tab = visit(link, ready=".st-key-page .sv")
    expect(tab.page.locator(".st-key-page .sv").get_by_text(words).locator("visible=true").first).to_be_visible()
    expect(tab.page.get_by_text("was left out")).to_have_count(0)
    tab.wait_until_idle()
    given = dict(parse_qsl(urlsplit(link).query))
    assert tab.parameters.items() >= {name: given[name] for name in given.keys() - REWRITTEN}.items()
