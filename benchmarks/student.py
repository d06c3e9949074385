"""A student's browser, reduced to what it asks of the server. Version 1.0 hears of a drag only on release."""

import asyncio
import contextlib
import json
import random
import time
from collections import defaultdict
from collections.abc import AsyncIterator, Iterator, Sequence
from typing import Any
from urllib.parse import urlencode

from benchmarks.connection import Http, Session, fetch, http, unpacked
from simplexviz.engine.rules import Coefficients
from simplexviz.settings.numbers import write_rows
from simplexviz.studies.sweeps import SLIDERS

ACTIVITIES = ("slider", "start", "lesson")
FETCHED_AHEAD = ("sweep", "costs")
"""The student does not wait for these: the sliders work before they arrive."""
_LESSON = "operations"
_CONNECTIONS = 6
_DRAG_SECONDS = 1.0
# As in player/static: backdrop-store.js, slider-set.js and path-source.js.
_BACKDROP_DELAY, _CURVES_DELAY, _BETWEEN_PATHS = 3, 0.4, 1 / 30


class Stopwatch(defaultdict[str, list[float]]):
    """Seconds, by the kind of answer."""

    def __init__(self) -> None:
        super().__init__(list)

    @contextlib.contextmanager
    def timing(self, kind: str) -> Iterator[None]:
        """A request that is given up counts for as long as it was waited for."""
        began = time.perf_counter()
        try:
            yield
        finally:
            self[kind].append(time.perf_counter() - began)


class Student:
    def __init__(self, port: int, activity: str, seed: int, watch: Stopwatch) -> None:
        self._port, self._activity, self._random, self._watch = port, activity, random.Random(seed), watch
        link = (f"lesson={_LESSON}", "lessons") if activity == "lesson" else ("function=rosenbrock", "")
        self._session = Session(port, *link)
        self._stop = 1
        self._is_live = False
        self._fields: dict[str, str] = {}
        self._start: list[list[float]] = []
        self._sweeps: list[asyncio.Task[None]] = []
        self._background: asyncio.Task[None] | None = None

    async def arrive(self, files: Sequence[str]) -> None:
        with self._watch.timing("arrival"):
            await asyncio.gather(*(fetch(self._port, files[lane::_CONNECTIONS]) for lane in range(_CONNECTIONS)))
            await self._session.open()
        self._is_live = "heard" in self._read_page()
        if self._is_live and self._activity == "lesson":
            await fetch(self._port, [_route("lesson", lesson=_LESSON), _stop_route(1), _stop_route(2)])

    async def act(self) -> None:
        await {"slider": self._slide, "start": self._drag, "lesson": self._next_stop}[self._activity]()

    async def _slide(self) -> None:
        name = self._random.choice(list(SLIDERS))
        slider = SLIDERS[name]
        way = self._values_passed(name)
        text = way[-1]
        if self._is_live:
            self._sweeps.append(asyncio.create_task(self._timed("sweep", **self._fields | {name: "", "along": name})))
        async with http(self._port) as connection:
            passed = set()
            async for share in _drag_progress(connection):
                value = way[int(share * len(way))]
                if self._is_live and value not in passed and not self._sweeps[-1].done():
                    passed.add(value)
                    with self._watch.timing("slider"):
                        await connection.ask(_route("path", **self._fields | {name: value}))
        self._end_background()
        with self._watch.timing("release"):
            if self._is_live:
                await self._session.send({"coefficients": {name: text}})
            else:
                label = next(label for label in self._session.widgets if label.endswith(f"{slider.role}, exact value"))
                await self._session.type_into(label, text)
        self._read_page()
        if self._fields.get(name) != text:
            raise RuntimeError("A student was sent settings that are not their own.")

    def _values_passed(self, name: str) -> list[str]:
        """The values that a drag passes. It ends up to a third of the slider away."""
        stops = [f"{stop:g}" for stop in SLIDERS[name].values]
        at = stops.index(self._fields.get(name, f"{getattr(Coefficients(), name):g}"))
        side = self._random.choice([side for side in (stops[at + 1 :], stops[:at][::-1]) if side])
        return side[: self._random.randint(1, len(stops) // 3)]

    async def _timed(self, route: str, **fields: str) -> None:
        with self._watch.timing(route):
            await fetch(self._port, [_route(route, **fields)])

    async def _drag(self) -> None:
        """No two positions are alike, so none is answered from the cache."""
        moved = start = self._start
        way = [self._random.uniform(-0.5, 0.5) for _ in range(2)]
        async with http(self._port) as connection:
            async for share in _drag_progress(connection):
                moved = [[round(x + share * step, 5) for x, step in zip(vertex, way, strict=True)] for vertex in start]
                if self._is_live:
                    simplex = {"start": "", "shape": "", "size": "", "simplex": write_rows(tuple(map(tuple, moved)))}
                    with self._watch.timing("path"):
                        content = await connection.ask(_route("path", **self._fields | simplex))
                    if moved[0] not in unpacked(content)["points"][:3]:
                        raise RuntimeError("A student was sent a path that is not their own.")
        self._end_background()
        with self._watch.timing("release"):
            await self._session.send({"simplex": moved})
        self._read_page()
        if self._start != moved:
            raise RuntimeError("A student was sent a start that is not their own.")

    async def _next_stop(self) -> None:
        self._stop = self._stop % 5 + 1
        with self._watch.timing("stop"):
            if self._is_live:
                await fetch(self._port, [_stop_route(self._stop + 1)])
            else:
                await self._session.send({"stop": self._stop})

    def _read_page(self) -> dict[str, object]:
        data = self._session.data
        if "story" in data:
            story = data["story"]
            self._fields, self._start, replay = data["link"], _part(story, "start"), _part(story, "replay")
            views = [[*centre, radius] for centre, radius in _part(story, "views")[1 if "live" in data else 2 :]]
            replay |= {"ahead": "1"} if "live" in data else {}
            backdrops = [_route("backdrop", **replay, camera=",".join(map(repr, view))) for view in views]
            later = range(1, (len(_part(story, "operations")) + 1) // _part(story, "chapterLength") + 1)
            chapters = [_route("chapter", **replay, chapter=str(number)) for number in later]
            self._background = asyncio.create_task(self._fetch_ahead("live" in data, backdrops, chapters))
        return data

    async def _fetch_ahead(self, has_curves: bool, backdrops: list[str], chapters: list[str]) -> None:
        async def curves() -> None:
            if has_curves:
                await asyncio.sleep(_CURVES_DELAY)
                await self._timed("costs", **self._fields)

        async def story() -> None:
            if chapters:
                await fetch(self._port, chapters)

        async def views() -> None:
            for backdrop in backdrops:
                await asyncio.sleep(_BACKDROP_DELAY)
                await fetch(self._port, [backdrop])

        await asyncio.gather(views(), curves(), story())

    def _end_background(self) -> None:
        background, self._background = self._background, None
        if background and not background.cancel():
            background.result()  # It has ended, and raises if it failed.

    async def leave(self) -> None:
        await self._session.close()
        self._end_background()
        for sweep in self._sweeps:
            if not sweep.cancel():
                sweep.result()


async def _drag_progress(connection: Http) -> AsyncIterator[float]:
    """How far a drag has got, each time that the browser may ask for a path."""
    began = time.monotonic()
    while (asked := time.monotonic()) < began + _DRAG_SECONDS:
        yield (asked - began) / _DRAG_SECONDS
        pause, connection.pause = connection.pause, 0
        await asyncio.sleep(max(asked + _BETWEEN_PATHS - time.monotonic(), pause))


def _part(story: str, name: str) -> Any:
    """Parsing all of a story would hold up the other students, who share this process."""
    return json.JSONDecoder().raw_decode(story, story.index(f'"{name}":') + len(name) + 3)[0]


def _route(name: str, /, **fields: str) -> str:
    return f"/_simplexviz/{name}?{urlencode({own: text for own, text in fields.items() if text})}"


def _stop_route(number: int) -> str:
    return _route("lesson-stop", lesson=_LESSON, stop=str(number))
