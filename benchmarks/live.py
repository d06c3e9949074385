"""How closely the picture follows a hand, and what that has cost since version 1.0: python -m benchmarks.live"""

from functools import partial
from statistics import median

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.harness import BASELINE, installed_browser, released_source, report, serve
from benchmarks.player import (
    BASELINE_MARKS,
    BASELINE_PICTURE,
    OUR_MARKS,
    OUR_PICTURE,
    OUR_PLOTLY,
    STAGE,
    click,
    delay,
    frame_rate,
    fresh_page,
    next_step,
)

PATH = f'{STAGE} .sv-sketch path[fill^="rgba"][stroke-width="1.4"]'
"""The run's triangles, and not the start, which moves with the hand whether or not a path has come."""
DRAG_SECONDS = 5
ROUNDS = 7


def slider_delay(page: Page) -> float:
    box = page.get_by_role("slider", name="ρ contraction").bounding_box()
    assert box
    height = box["y"] + box["height"] - 9

    def move(turn: int) -> None:
        page.mouse.move(box["x"] + box["width"] * (0.15 + 0.1 * (turn % 8)), height)

    move(7)
    page.mouse.down()
    page.wait_for_timeout(1500)
    milliseconds = delay(page, move, "pointermove", PATH, times=24)
    page.mouse.up()
    return milliseconds


def drag_rate(page: Page) -> float:
    """Different paths drawn in a second, while a vertex goes round and round."""
    box = page.locator(f'{STAGE} [data-symbol="circle"]').first.bounding_box()
    assert box
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 20, y)
    page.wait_for_timeout(1000)
    rate = page.evaluate("(given) => probes.dragRate(...given)", [DRAG_SECONDS, STAGE, PATH, x, y])
    page.mouse.up()
    return float(rate)


def side_by_side(browser: Browser, urls: list[str]) -> tuple[list[float], list[float]]:
    """For each app, the first picture and a step. They take turns, so that both meet the same machine."""
    firsts: list[list[float]] = [[] for _ in urls]
    steps: list[list[float]] = [[] for _ in urls]
    for _ in range(ROUNDS + 1):
        for app, url in enumerate(urls):
            page, milliseconds = fresh_page(browser, url, OUR_PICTURE)
            page.wait_for_selector(OUR_PLOTLY[0])
            firsts[app].append(milliseconds)
            steps[app].append(delay(page, partial(next_step, page), "keydown", OUR_MARKS, times=9))
            page.context.close()
    # The first round warms the servers up.
    return [median(times[1:]) for times in firsts], [median(times[1:]) for times in steps]


def main() -> None:
    with sync_playwright() as playwright, serve() as app:
        browser = installed_browser(playwright)
        assert browser, "No Chrome, Chromium or Edge is installed."
        with serve(BASELINE) as baseline:
            page, _ = fresh_page(browser, baseline.url, BASELINE_PICTURE)
            their_step = delay(page, partial(click, page.get_by_role("button", name="Next")), "click", BASELINE_MARKS)
            page.goto("about:blank")
            frame = 1000 / frame_rate(page, None)
            page.context.close()
        for function in ("himmelblau", "rosenbrock"):
            page, _ = fresh_page(browser, f"{app.url}/?function={function}", OUR_PLOTLY)
            report(f"{function}: redraws while dragging the start", drag_rate(page), 1000 / their_step, "/s", "20/s")
            page.context.close()
            page, _ = fresh_page(browser, f"{app.url}/?function={function}", OUR_PLOTLY)
            moved = slider_delay(page)
            report(f"{function}: slider to path, to a frame", moved, frame, "ms", "≤ 2")
            report(f"{function}: slider to path, to the baseline", moved, their_step, "ms", "≤ 0.1")
            page.context.close()
        with released_source() as folder, serve(folder=folder) as released:
            firsts, steps = side_by_side(browser, [app.url, released.url])
        report("first picture, to version 1.0", firsts[0], firsts[1], "ms", "≤ 1")
        report("step, to version 1.0", steps[0], steps[1], "ms", "≤ 1")


if __name__ == "__main__":
    main()
