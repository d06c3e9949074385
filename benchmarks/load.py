"""A lecture hall against the real server: python -m benchmarks.load [hall] [largest] [released] [neighbour]

Students arrive within 20 seconds. Every 20 seconds a third of them drag a slider, a third drag the start, and a
third go to a lesson's next stop. Every loop here is bounded, and speaks only to servers that it started on 127.0.0.1.
"""

import asyncio
import gc
import itertools
import sys
import time
from collections.abc import Awaitable, Callable
from pathlib import Path
from statistics import median
from urllib.parse import urlsplit

import numpy as np
from playwright.sync_api import sync_playwright

from benchmarks.harness import Server, installed_browser, released_source, serve
from benchmarks.memory import heavy_neighbour, megabytes
from benchmarks.player import OUR_PLOTLY, fresh_page
from benchmarks.student import ACTIVITIES, FETCHED_AHEAD, Stopwatch, Student

PERIOD_SECONDS, ACTS, CLASS, MOST_SLOWDOWN = 20, 2, 200, 5
CLASS_SIZES = (50, 100, 150, 200, 250, 300, 400)
_seeds = itertools.count()


def first_visit(folder: Path | None) -> list[str]:
    """The files that a real browser asks for."""
    entries = "performance.getEntries().filter(e => 'transferSize' in e).map(e => [e.name, e.transferSize])"
    with sync_playwright() as playwright, serve(folder=folder) as server:
        browser = installed_browser(playwright)
        assert browser, "No Chrome, Chromium or Edge is installed."
        page, _ = fresh_page(browser, server.url, OUR_PLOTLY)
        first = page.evaluate(entries)
    files = [urlsplit(url).path for url, _ in first if url.startswith(server.url) and "?" not in url]
    print(f"A first visit is {len(files)} files and {sum(size for _, size in first) / 1e6:.2f} MB.", flush=True)
    return files


async def alone(server: Server, files: list[str]) -> dict[str, float]:
    """The median of each kind of answer, for students who come one after another."""
    watch = Stopwatch()
    for activity in ACTIVITIES * 4:
        student = Student(server.port, activity, next(_seeds), watch)
        await student.arrive(files)
        for _ in range(ACTS):
            await asyncio.sleep(0.2 if activity == "lesson" else 0.8)
            await student.act()
        await student.leave()
    return {kind: median(seconds) for kind, seconds in watch.items()}


async def hall(
    server: Server, files: list[str], size: int, other_load: Callable[[int], Awaitable[None]] | None = None
) -> tuple[Stopwatch, list[Exception]]:
    watch, began = Stopwatch(), time.monotonic()
    students = [
        Student(server.port, ACTIVITIES[number % len(ACTIVITIES)], next(_seeds), watch) for number in range(size)
    ]

    async def attend(student: Student, arrival: float) -> None:
        await asyncio.sleep(arrival)
        await student.arrive(files)
        for act in range(1, ACTS + 1):
            await asyncio.sleep(began + arrival + act * PERIOD_SECONDS - time.monotonic())
            await student.act()

    other_task = asyncio.ensure_future(other_load(server.port) if other_load else asyncio.sleep(0))
    # At random, so that students bunch as real ones do.
    times = np.random.default_rng(next(_seeds)).uniform(0, PERIOD_SECONDS, size)
    outcomes = await asyncio.gather(*map(attend, students, times), return_exceptions=True)
    other_task.cancel()
    outcomes += await asyncio.gather(other_task, *(student.leave() for student in students), return_exceptions=True)
    return watch, [outcome for outcome in outcomes if isinstance(outcome, Exception)]


def holds(
    files: list[str], size: int, folder: Path | None = None, other_load: Callable[[int], Awaitable[None]] | None = None
) -> bool:
    """On a new server. Each answer counts as a multiple of the time that it takes for a student alone."""
    with serve(folder=folder) as server:
        usual = asyncio.run(alone(server, files))
        watch, errors = asyncio.run(hall(server, files, size, other_load))
        held = megabytes(server)
    ratios = {kind: np.array(seconds) / usual[kind] for kind, seconds in watch.items()}
    overall = np.percentile(np.concatenate([own for kind, own in ratios.items() if kind not in FETCHED_AHEAD]), 95)
    print(
        f"{'version 1.0' if folder else 'simplexviz'}, {size} students{' beside a heavy user' * bool(other_load)}:",
        end=" ",
    )
    print(f"95% within {overall:.1f} times, {held:.0f} MB, {len(errors)} errors {set(map(repr, errors)) or ''}")
    for kind, own in ratios.items():
        slow = np.percentile(own, 95)
        print(f"    {len(own):>5} × {kind:<8} alone {1000 * usual[kind]:>6.1f} ms;", end=" ")
        print(f"median {np.median(own):>5.1f} times; 95% within {slow:>5.1f} times, {1000 * slow * usual[kind]:.0f} ms")
    if "path" in watch:
        drags = ACTS * len(range(1, size, len(ACTIVITIES)))
        print(f"    a dragged start got {len(watch['path']) / drags:.0f} paths a second")
    sys.stdout.flush()
    # Paths are most of the answers, and must not hide slow reruns.
    return not errors and max(overall, np.percentile(ratios.get("release", [np.inf]), 95)) <= MOST_SLOWDOWN


def largest(files: list[str], sizes: tuple[int, ...], folder: Path | None = None) -> None:
    held = list(itertools.takewhile(lambda size: holds(files, size, folder), sizes))
    print(f"Classes up to {max(held)} held." if held else f"A class of {sizes[0]} did not hold.", flush=True)


def main(parts: list[str]) -> None:
    gc.freeze()  # A long garbage collection here would count as the server's delay.
    files = first_visit(None)
    if "hall" in parts:
        print(f"{CLASS} students held in {sum(holds(files, CLASS) for _ in range(3))} runs of 3.", flush=True)
    if "largest" in parts:
        largest(files, tuple(size for size in CLASS_SIZES if size > CLASS))
    if "neighbour" in parts:
        holds(files, CLASS // 2, other_load=heavy_neighbour)
    if "released" in parts:
        with released_source() as folder:
            largest(first_visit(folder), CLASS_SIZES, folder)


if __name__ == "__main__":
    main(sys.argv[1:] or ["hall", "largest", "neighbour", "released"])
