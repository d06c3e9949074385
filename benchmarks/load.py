"""A lecture hall against the real server: python -m benchmarks.load [bytes] [hall] [neighbour] [largest]

Students arrive within 20 seconds, and each then changes a setting every 20 seconds. Every loop here is
bounded in count and in time, and speaks only to servers that it started on 127.0.0.1.
"""

import asyncio
import contextlib
import io
import itertools
import sys
import time
from collections.abc import Awaitable, Callable
from statistics import median, quantiles
from typing import NamedTuple
from urllib.parse import urlencode, urlsplit

import numpy as np
import psutil
from PIL import Image
from playwright.sync_api import sync_playwright

from benchmarks.harness import APP, BASELINE, Server, installed_browser, report, serve
from benchmarks.player import BASELINE_PICTURE, OUR_PLOTLY, fresh_page
from benchmarks.student import Student, fetch
from simplexviz import limits
from simplexviz.server.housekeeping import TIDY_SECONDS

PERIOD_SECONDS, CHANGES, CLASS, MOST_SLOWDOWN = 20, 2, 100, 5
LINK = "function=rosenbrock"
LADDERS = {APP: (100, 150, 200, 250, 300, 400), BASELINE: (50, 100, 150, 200, 300, 400)}
# No two changes are alike, so none is answered from the cache.
_alphas = (f"{0.9 + 1e-5 * (7919 * number % 30011):.5f}1" for number in itertools.count())


class Hall(NamedTuple):
    answers: list[float]
    arrivals: list[float]
    errors: list[BaseException]
    megabytes: float

    @property
    def slow_answer(self) -> float:
        """The time within which 95% of changes were answered."""
        return quantiles(self.answers, n=20)[-1]


def first_visit(server: Server, picture: list[str]) -> tuple[list[str], float, float]:
    """The files that a real browser asks for, and the megabytes of its first visit and of its second."""
    entries = "performance.getEntries().filter(e => 'transferSize' in e).map(e => [e.name, e.transferSize])"
    with sync_playwright() as playwright:
        browser = installed_browser(playwright)
        assert browser, "No Chrome, Chromium or Edge is installed."
        page, _ = fresh_page(browser, server.url, picture)
        first = page.evaluate(entries)
        page.goto(server.url)
        page.evaluate("first")
        second = page.evaluate(entries)
    files = [urlsplit(url).path for url, _ in first if url.startswith(server.url) and "?" not in url]
    return files, sum(size for _, size in first) / 1e6, sum(size for _, size in second) / 1e6


def megabytes(server: Server) -> float:
    """Held by the server and its workers."""
    main = psutil.Process(server.process.pid)
    return float(sum(process.memory_info().rss for process in (main, *main.children())) / 1e6)


async def lone_student(server: Server, files: list[str]) -> float:
    student = Student(server.port, LINK)
    await student.arrive(files)
    answers = []
    for _ in range(15):
        await asyncio.sleep(0.3)
        answers.append(await student.change(next(_alphas)))
    await student.leave()
    return median(answers)


async def hall(server: Server, files: list[str], size: int, nuisance: Callable[[], Awaitable[None]] | None) -> Hall:
    answers, arrivals = [], []
    students = [Student(server.port, LINK) for _ in range(size)]
    began = time.monotonic()

    async def attend(student: Student, arrival: float) -> None:
        await asyncio.sleep(arrival)
        arrivals.append(await student.arrive(files))
        for change in range(1, CHANGES + 1):
            await asyncio.sleep(began + arrival + change * PERIOD_SECONDS - time.monotonic())
            answers.append(await student.change(next(_alphas)))

    disturbing = asyncio.ensure_future(nuisance() if nuisance else asyncio.sleep(0))
    # At random, so that students bunch as real ones do.
    times = np.random.default_rng(size).uniform(0, PERIOD_SECONDS, size)
    outcomes = await asyncio.gather(*map(attend, students, times), return_exceptions=True)
    held = megabytes(server)
    disturbing.cancel()
    outcomes += await asyncio.gather(disturbing, *(student.leave() for student in students), return_exceptions=True)
    return Hall(answers, arrivals, [outcome for outcome in outcomes if isinstance(outcome, Exception)], held)


async def heavy_requests(port: int) -> None:
    """A map, a slow formula and a GIF, each near its limit, all at once and over again."""
    waves = "+".join(f"sin({k}x)cos({k}y)/{k}" for k in range(1, 170))
    noise = Image.fromarray(np.random.default_rng(0).integers(0, 255, (100, 100, 3), np.uint8)).resize((800, 690))
    noise.quantize(200).save(png := io.BytesIO(), "PNG")
    frames = (len(png.getvalue()).to_bytes(4) + png.getvalue()) * limits.GIF_FRAMES

    async def visit(page: str, link: dict[str, object]) -> None:
        for turn in range(20):
            student = Student(port, urlencode({**link, "size": 1 + turn}), page)
            with contextlib.suppress(TimeoutError):
                await student.arrive([])
            await student.leave()

    endless = {"gamma": 0.5, "alpha": 0.99, "stop": "none", "max-iterations": limits.ITERATIONS}
    await asyncio.gather(
        visit("compare", {"function": waves, "show": "basins", "grid": limits.MAP_GRID, "max-iterations": 50}),
        visit("", {"function": f"x+{waves}", **endless}),
        fetch(port, ["/_simplexviz/pictures?format=gif"] * 20, frames),
    )


def trial(server: Server, files: list[str], size: int, what: str, is_disturbed: bool = False) -> tuple[bool, Hall]:
    alone = asyncio.run(lone_student(server, files))
    result = asyncio.run(hall(server, files, size, (lambda: heavy_requests(server.port)) if is_disturbed else None))
    report(f"{what}, {size} students: 95% against alone", 1000 * result.slow_answer, 1000 * alone, "ms", "≤ 5")
    print(f"    median {1000 * median(result.answers):.0f} ms, slowest arrival {max(result.arrivals):.1f} s,", end=" ")
    print(f"{len(result.errors)} errors {set(map(repr, result.errors)) or ''}", flush=True)
    return not result.errors and result.slow_answer <= MOST_SLOWDOWN * alone, result


def memory_of_a_hall(server: Server, files: list[str]) -> None:
    asyncio.run(lone_student(server, files))
    before = megabytes(server)
    _, result = trial(server, files, CLASS, "simplexviz")
    # Streamlit keeps a visitor for two minutes in case they come back, and lets go when the next one leaves.
    time.sleep(121)
    asyncio.run(lone_student(server, files))
    time.sleep(TIDY_SECONDS)
    print(f"    {(result.megabytes - before) / CLASS:.2f} MB a student; {before:.0f} MB before,", end=" ")
    print(f"{result.megabytes:.0f} MB in class, {megabytes(server):.0f} MB after they left", flush=True)


def main(parts: list[str]) -> None:
    for command, what, picture in ((APP, "simplexviz", OUR_PLOTLY), (BASELINE, "baseline", BASELINE_PICTURE)):
        if command is BASELINE and not {"bytes", "largest"} & set(parts):
            continue
        with serve(command) as server:
            files, first, second = first_visit(server, picture)
            print(
                f"{what}: a first visit is {len(files)} files and {first:.2f} MB, the next {second:.3f} MB", flush=True
            )
            if "hall" in parts and command is APP:
                # Twice: what the first class leaves behind may be warm caches, but the second's would be a leak.
                memory_of_a_hall(server, files)
                memory_of_a_hall(server, files)
            if "largest" in parts:
                held = list(itertools.takewhile(lambda size: trial(server, files, size, what)[0], LADDERS[command]))  # noqa: B023
                print(f"{what}: the largest class that held is {max(held, default=0)}", flush=True)
            if "neighbour" in parts and command is APP:
                trial(server, files, CLASS, "beside a heavy user", is_disturbed=True)


if __name__ == "__main__":
    main(sys.argv[1:] or ["bytes", "hall", "neighbour", "largest"])
