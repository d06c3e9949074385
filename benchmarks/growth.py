"""Ten times the usual job, and a job past each limit: python -m benchmarks.growth"""

import io
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from timeit import repeat

from PIL import Image

from benchmarks.harness import report
from simplexviz import InputError, limits
from simplexviz.export.page import run_page
from simplexviz.export.pictures import as_gif, split_pictures
from simplexviz.export.saved import json_lines, open_saved
from simplexviz.functions.formula import read_formula
from simplexviz.lessons.reader import read_lesson
from simplexviz.runs import Run, solve
from simplexviz.settings.model import read_settings
from simplexviz.settings.vocabulary import read_whole
from simplexviz.studies.maps import require_affordable, start_grid, survey

Job = Callable[[], object]


def endless(iterations: int, start: str = "-1.2,1") -> Run:
    slow = {"function": "rosenbrock", "start": start, "gamma": 0.5, "size": 1e-4, "stop": "none"}
    return solve(read_settings({**slow, "max-iterations": iterations}))


def formula(terms: int) -> Job:
    return partial(read_formula.__wrapped__, "+".join(f"sin({k}x)y" for k in range(terms)))


def basin_map(cells: int) -> Job:
    settings = read_settings({})
    assert settings.function.window
    return partial(survey, settings, start_grid(settings, settings.function.window, round(cells**0.5)).cells)


def gif(frames: int) -> Job:
    pictures = []
    for frame in range(frames):
        # The same thirty over again, since some angles compress better than others.
        Image.linear_gradient("L").rotate(frame % 30).resize((800, 690)).save(png := io.BytesIO(), "PNG")
        pictures.append(png.getvalue())
    return partial(as_gif, pictures)


JOBS: dict[str, tuple[int, Callable[[int], Job]]] = {
    "terms of a formula": (30, formula),
    "variables": (3, lambda n: partial(endless, 1000, ",".join(["-1.2"] * n))),
    # A page has a backdrop for each move of the camera, which hardly moves in this run's first hundred iterations.
    "iterations of an exported page": (300, lambda length: partial(run_page, endless(length))),
    "iterations of a file opened": (1000, lambda n: partial(open_saved, "".join(json_lines(endless(n))).encode())),
    "cells of a map": (16_000, basin_map),
    "frames of a GIF": (30, gif),
}
TOO_MUCH: dict[str, Job] = {
    "formula": partial(read_formula, "x+" * 5_000_000),
    "nesting": partial(read_formula, "-" * (limits.FORMULA_LENGTH - 1) + "x"),
    "variables": partial(read_settings, {"function": "sphere", "start": "1," * (limits.FIELD_LENGTH // 2)}),
    "field": partial(read_settings, {"bounds": "(" * 5_000_000}),
    "iterations": partial(read_settings, {"max-iterations": "1e300"}),
    "map grid": partial(read_whole, "1e9", 2, limits.MAP_GRID, "The grid"),
    "map work": partial(require_affordable, read_settings({"max-iterations": limits.ITERATIONS}), limits.MAP_GRID**2),
    "GIF frames": partial(split_pictures, io.BytesIO(b"\0\0\0\x08\x89PNG\r\n\x1a\n" * 1_000_000)),
    "saved run": partial(open_saved, b" " * (limits.FILE_BYTES + 1)),
    "lesson": partial(read_lesson, b" " * limits.FILE_BYTES),
}


def peak_megabytes(job: Job) -> float:
    tracemalloc.start()
    try:
        job()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def refuse(job: Job) -> None:
    try:
        job()
    except InputError:
        return
    raise AssertionError("It was not refused.")


def main() -> None:
    for what, (usual, prepare) in JOBS.items():
        jobs = prepare(10 * usual), prepare(usual)
        large, small = (1000 * min(repeat(job, number=1, repeat=5)) for job in jobs)
        report(f"{10 * usual:,} {what}: time", large, small, "ms", "about 10 at most")
        report("    memory", peak_megabytes(jobs[0]), peak_megabytes(jobs[1]), "MB", "about 10 at most")
    for what, job in TOO_MUCH.items():
        began = time.perf_counter()
        refuse(job)
        seconds = time.perf_counter() - began
        print(
            f"too much {what}: refused in {1000 * seconds:.1f} ms, with {peak_megabytes(partial(refuse, job)):.1f} MB"
        )


if __name__ == "__main__":
    main()
