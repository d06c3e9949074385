"""The heaviest requests that are allowed, all at once: python -m benchmarks.memory"""

import asyncio
import contextlib
import io
import json
import time
from collections.abc import Awaitable
from statistics import median
from urllib.parse import urlencode

import numpy as np
import psutil
from PIL import Image

import simplexviz
from benchmarks.connection import Session, fetch
from benchmarks.harness import Server, released_source, report, serve
from simplexviz import limits

_WAVES = "+".join(f"sin({k}x)cos({k}y)/{k}" for k in range(1, 170))
_ENDLESS = {"gamma": 0.5, "alpha": 0.99, "stop": "none", "max-iterations": limits.ITERATIONS}
_LONG = {"function": "rosenbrock", "start": ",".join(["-1.2"] * limits.VARIABLES), "stop": "none"}
_LONG |= {"max-iterations": str(limits.ITERATIONS)}
_PLATEAU = f"floor(({'+'.join(f'x{k + 1}' for k in range(limits.VARIABLES))})/1000)"
_SHRINKING = {**_LONG, "function": _PLATEAU, "sigma": "0.9999", "rules": "standard"}


def megabytes(server: Server) -> float:
    """Resident in the server and its workers. What they share is counted in each."""
    main, total = psutil.Process(server.process.pid), 0
    for process in (main, *main.children()):
        with contextlib.suppress(psutil.Error):
            total += process.memory_info().rss
    return total / 1e6


def _frames(side: int) -> bytes:
    noise = Image.fromarray(np.random.default_rng(0).integers(0, 255, (side, side, 3), np.uint8)).resize((800, 800))
    noise.quantize(200).save(png := io.BytesIO(), "PNG")
    frame = len(png.getvalue()).to_bytes(4) + png.getvalue()
    return frame * min(limits.GIF_FRAMES, limits.PICTURE_BYTES // len(frame))


async def _visit(port: int, page: str, link: dict[str, object]) -> None:
    session = Session(port, urlencode(link), page)
    with contextlib.suppress(TimeoutError):
        await session.open()
    await session.close()


def _map(size: int) -> dict[str, object]:
    return {"function": _WAVES, "show": "basins", "grid": limits.MAP_GRID, "max-iterations": 50, "size": size}


async def heavy_neighbour(port: int) -> None:
    """A map, a slow formula and a GIF, each near its limit, all at once and over again."""

    async def maps() -> None:
        for turn in range(20):
            await _visit(port, "compare", _map(1 + turn))

    async def runs() -> None:
        for turn in range(20):
            await _visit(port, "", {"function": f"x+{_WAVES}", **_ENDLESS, "size": 1 + turn})

    await asyncio.gather(maps(), runs(), fetch(port, ["/_simplexviz/pictures?format=gif"] * 20, _frames(100)))


def _long_log() -> bytes:
    run = simplexviz.minimize("rosenbrock", [-1.2] * limits.VARIABLES, stop="none", max_iterations=20_000)
    points = [*(vertex.point for vertex in run.iterations[0].before)]
    points += [trial.point for iteration in run.iterations for trial in iteration.trials]
    lines = [" ".join(map(repr, point)) for point in points[: limits.LOG_NUMBERS // limits.VARIABLES]]
    return "\n".join(lines).encode()


def _requests(port: int, is_released: bool) -> dict[str, Awaitable[None]]:
    def ask(route: str, fields: dict[str, str], body: bytes = b"") -> Awaitable[None]:
        return fetch(port, [f"/_simplexviz/{route}?{urlencode(fields)}"], body)

    requests = {f"long run {k}": ask("chapter", {**_LONG, "size": str(k), "chapter": "0"}) for k in range(1, 5)}
    requests |= {
        "shrinking run": ask("chapter", {**_SHRINKING, "chapter": "0"}),
        "CSV": ask("run-file", {**_LONG, "format": "csv", "max-iterations": "20000"}),
        "GIF": ask("pictures", {"format": "gif"}, _frames(400)),
        "slides": ask("pictures", {"format": "zip"}, _frames(400)),
        "map": _visit(port, "compare", _map(1)),
    }
    if is_released:
        return requests
    rows = [[0.1234567890123456] * limits.VARIABLES] * (limits.FILE_BYTES // 610)
    saved = json.dumps({"format": 1, "settings": {"function": "booth"}, "iterations": rows}).encode()
    return requests | {
        "saved run": ask("saved-run", {}, saved),
        "log": ask("check", {"function": "rosenbrock"}, _long_log()),
    }


async def _all_at_once(server: Server, is_released: bool) -> float:
    requests, peak, waits = _requests(server.port, is_released), 0.0, []
    answers = asyncio.gather(*requests.values(), return_exceptions=True)
    async with asyncio.timeout(900):
        while not answers.done():
            began = time.perf_counter()
            await fetch(server.port, ["/"])
            waits.append(time.perf_counter() - began)
            peak = max(peak, megabytes(server))
            await asyncio.sleep(0.05)
    for name, answer in zip(requests, answers.result(), strict=True):
        if answer is not None:
            print(f"    {name}: {answer}")
    print(f"    meanwhile the front page took {1000 * median(waits):.0f} ms, and at worst {1000 * max(waits):.0f} ms")
    return peak


def main() -> None:
    with serve() as server:
        ours = asyncio.run(_all_at_once(server, False))
    print(f"simplexviz: {ours:.0f} MB", flush=True)
    with released_source() as folder, serve(folder=folder) as server:
        released = asyncio.run(_all_at_once(server, True))
    report("peak memory, to version 1.0", ours, released, "MB", "under 1,000 MB")


if __name__ == "__main__":
    main()
