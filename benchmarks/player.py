"""The player against the baseline app, in a real browser: python -m benchmarks.player"""

import json
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Locator, Page, sync_playwright

from benchmarks.harness import BASELINE, PROJECTOR, installed_browser, report, serve

STAGE = '[data-testid="stage"]'
OUR_MARKS = f"{STAGE} :is(.sv-simplexes, .sv-sketch) :is(path, text)"
OUR_PICTURE = [f"{STAGE} .sv-ground path", f"{STAGE} .sv-simplexes path", f"{STAGE} .sv-labels text"]
OUR_PLOTLY = [f"{STAGE} .sv-ground .js-fill", f"{STAGE} .sv-simplexes .js-fill"]
BASELINE_MARKS = ".scatterlayer path"
BASELINE_PICTURE = [".contourlayer path", BASELINE_MARKS]
IN_SPACE = {"/?view=surface": "surface", "/dimensions": "tetrahedron"}
PLAY_SECONDS = 8
_FOUR_RUNS = "/compare?run1.rho=0.7&run2.rho=0.5&run3.rho=0.3&run4.rules=standard"
PLAYED = {
    "/?function=himmelblau": "playback",
    _FOUR_RUNS: "four runs side by side",
    f"{_FOUR_RUNS}&layout=overlaid": "four runs overlaid",
}


def fresh_page(browser: Browser, url: str, picture: list[str]) -> tuple[Page, float]:
    """A first visit, with an empty cache, and the milliseconds until its picture."""
    page = browser.new_context(viewport=PROJECTOR).new_page()
    probes = Path(__file__).with_name("probes.js").read_text(encoding="utf-8")
    page.add_init_script(f"{probes}\nglobalThis.first = probes.firstPicture({json.dumps(picture)});")
    page.goto(url)
    milliseconds = float(page.evaluate("first"))
    page.wait_for_timeout(1500)
    return page, milliseconds


def delay(page: Page, act: Callable[[int], object], event: str, marks: str, times: int = 20) -> float:
    """The median time from the event that `act` causes until the picture has changed."""
    delays = []
    for turn in range(times):
        page.evaluate("([type, marks]) => { globalThis.timing = probes.change(type, marks); }", [event, marks])
        act(turn)
        delays.append(float(page.evaluate("timing")))
        page.wait_for_timeout(750)
    return median(delays)


def next_step(page: Page, _turn: int) -> None:
    page.keyboard.press("ArrowRight")


def click(button: Locator, _turn: int) -> None:
    button.click()


def frame_rate(page: Page, speed: str | None) -> float:
    if speed:
        page.keyboard.press("Home")
        page.keyboard.press("ArrowRight")  # The speed is offered from the first step on.
        page.get_by_label("Speed").select_option(speed)
        page.get_by_role("button", name="Play").click()
    frames, changed = page.evaluate("([s, marks]) => probes.frameRate(s, marks)", [PLAY_SECONDS, OUR_MARKS])
    if speed:
        reached = page.locator(".sv-position").inner_text()
        print(f"    at {speed}×: {changed:.0f} frames a second moved something, up to {reached}")
    return float(frames)


def main() -> None:
    with sync_playwright() as playwright, serve() as app, serve(BASELINE) as baseline:
        browser = installed_browser(playwright)
        assert browser, "No Chrome, Chromium or Edge is installed."
        visits = [(app.url, OUR_PICTURE), (app.url, OUR_PLOTLY), (baseline.url, BASELINE_PICTURE)]
        firsts = []
        for url, picture in visits * 4:
            page, milliseconds = fresh_page(browser, url, picture)
            firsts.append(milliseconds)
            page.context.close()
        # The first round warms the servers up.
        ours, taken_over, theirs = (median(firsts[kind + 3 :: 3]) for kind in range(3))
        report("first picture", ours, theirs, "ms", "≤ 1")
        report("Plotly has taken over the drawing", taken_over, theirs, "ms", "none")

        page, _ = fresh_page(browser, baseline.url, BASELINE_PICTURE)
        their_step = delay(page, partial(click, page.get_by_role("button", name="Next")), "click", BASELINE_MARKS)
        page.goto("about:blank")
        blank = frame_rate(page, None)
        page.context.close()

        page, _ = fresh_page(browser, f"{app.url}/?function=rosenbrock", OUR_PLOTLY)
        step = delay(page, partial(next_step, page), "keydown", OUR_MARKS, times=30)
        report("key press to changed picture", step, their_step, "ms", "≤ 0.1")
        exact = page.get_by_label("α reflection, exact value")

        def retype(turn: int) -> None:
            exact.fill(f"1.{turn + 11}1")
            exact.press("Enter")

        typed = delay(page, retype, "keydown", OUR_MARKS, 15)
        report("changed coefficient, typed", typed, their_step, "ms", "< 1")
        page.context.close()

        for path, what in IN_SPACE.items():
            page, _ = fresh_page(browser, app.url + path, [f"{STAGE} canvas", *OUR_PICTURE[1:]])
            step = delay(page, partial(next_step, page), "keydown", OUR_MARKS)
            report(f"key press to changed {what}", step, their_step, "ms", "< 1")
            turn = page.get_by_role("button", name="Turn left")
            redraw = delay(page, partial(click, turn), "click", OUR_MARKS, times=8)
            report("    when its landscape must be redrawn", redraw, their_step, "ms", "none")
            page.context.close()

        for path, what in PLAYED.items():
            page, _ = fresh_page(browser, app.url + path, OUR_PLOTLY)
            for speed in ("1", "8"):
                report(f"{what} at {speed}×", frame_rate(page, speed), blank, "fps", "≥ 0.9")
            page.context.close()


if __name__ == "__main__":
    main()
