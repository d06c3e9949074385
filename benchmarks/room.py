"""A room of phones beside a teacher who keeps stepping: python -m benchmarks.room [PHONES]

The phones are connections to a server that is started here, on 127.0.0.1. The teacher is a real browser.
"""

import asyncio
import gc
import json
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from statistics import median
from typing import Any, NamedTuple

import numpy as np
from playwright.sync_api import sync_playwright

from benchmarks.connection import PATIENCE_SECONDS, fetch, http, unpacked
from benchmarks.harness import Server, installed_browser, report, serve
from benchmarks.memory import megabytes
from benchmarks.player import OUR_MARKS, OUR_PLOTLY, delay, fresh_page
from benchmarks.room_messages import SECRET, asked_at, instruction, member
from simplexviz.room.codes import code_of
from simplexviz.room.messages import Instruction
from simplexviz.server.housekeeping import allow_many_connections

PHONES, QUESTIONS = 500, 10
# As in room/classroom.js.
_REPORT_SECONDS = 0.7
_ROOM = f"room={code_of(SECRET)}"
_turns = count(1)


class Round(NamedTuple):
    """One question. The seconds count from the moment when the teacher asked."""

    arrivals: list[float]
    last_answer: float
    counted: int


class Phone:
    """It answers the moment that a question arrives, so the whole class answers at once."""

    def __init__(self, port: int, number: int) -> None:
        self._port, self._member = port, member(number)
        self.has_joined = asyncio.Event()
        self.times = asyncio.Queue[tuple[float, float]]()
        """When each question arrived, and when its answer was taken."""

    async def attend(self) -> None:
        await fetch(self._port, [f"/join?{_ROOM}"])
        async with http(self._port) as stream:
            async for event in stream.events(f"/_simplexviz/room-stream?{_ROOM}&member={self._member}"):
                self.has_joined.set()
                if b'"shown"' in event:
                    arrived = time.perf_counter()
                    await self._answer(json.loads(event.partition(b"data:")[2]))
                    self.times.put_nowait((arrived, time.perf_counter()))

    async def _answer(self, news: dict[str, Any]) -> None:
        answer = {"point": news["shown"]["view"][0]} if "point" in news["shown"]["question"] else {"choice": 0}
        vote = json.dumps({"member": self._member, "poll": news["poll"], "answer": answer})
        await fetch(self._port, [f"/_simplexviz/room-vote?{_ROOM}"], vote.encode())


async def tell(port: int, told: Instruction) -> Any:
    async with http(port) as connection:
        return unpacked(await connection.ask(f"/_simplexviz/room?{_ROOM}", json.dumps(told).encode()))


async def ask(port: int, phones: list[Phone], number: int) -> Round:
    asked, poll = asked_at(number, has_choices=number % 2 == 0), next(_turns)
    # No two pictures are alike, so each is drawn anew.
    centre, radius = asked["picture"]["view"]
    asked["picture"]["view"] = centre, radius * (1 + poll / 1000)
    opening, began = instruction(poll, "open", asked, poll), time.perf_counter()
    answered = asyncio.gather(*(phone.times.get() for phone in phones))
    async with asyncio.timeout(PATIENCE_SECONDS):
        while not answered.done():
            await tell(port, opening)
            await asyncio.wait([answered], timeout=_REPORT_SECONDS)
    arrivals, answers = np.transpose(answered.result()) - began
    tally = (await tell(port, instruction(next(_turns), "votes", asked, poll)))["tally"]
    await tell(port, instruction(next(_turns), "answer", asked, poll))
    await asyncio.sleep(1.5)
    return Round(list(arrivals), max(answers), tally["total"])


async def lecture(server: Server, size: int) -> tuple[list[Round], float]:
    """The questions, and the megabytes that the server and its workers hold after them."""
    await tell(server.port, instruction(next(_turns), "waiting"))
    phones = [Phone(server.port, number) for number in range(size)]
    async with asyncio.TaskGroup() as group:
        attending = [group.create_task(phone.attend()) for phone in phones]
        async with asyncio.timeout(PATIENCE_SECONDS):
            await asyncio.gather(*(phone.has_joined.wait() for phone in phones))
        rounds = [await ask(server.port, phones, number) for number in range(1, QUESTIONS + 1)]
        held = megabytes(server)
        for task in attending:
            task.cancel()
    return rounds, held


@contextmanager
def stepping_teacher(server: Server) -> Iterator[list[float]]:
    """Yields the milliseconds from each key press to its picture, as they are measured."""
    delays, is_ready, is_over = list[float](), threading.Event(), threading.Event()

    def step() -> None:
        with sync_playwright() as playwright:
            browser = installed_browser(playwright)
            assert browser, "No Chrome, Chromium or Edge is installed."
            page, _ = fresh_page(browser, f"{server.url}/?function=rosenbrock&present=1", OUR_PLOTLY)
            is_ready.set()
            while not is_over.is_set():
                delays.append(delay(page, lambda _: page.keyboard.press("Shift+ArrowRight"), "keydown", OUR_MARKS, 1))

    teacher = threading.Thread(target=step)
    teacher.start()
    try:
        assert is_ready.wait(PATIENCE_SECONDS), "The teacher's page did not open."
        yield delays
        assert teacher.is_alive(), "The teacher stopped stepping."
    finally:
        is_over.set()
        teacher.join()


def main(size: int) -> None:
    allow_many_connections()
    gc.freeze()  # A long garbage collection here would count as the server's delay.
    with serve() as server:
        with stepping_teacher(server) as calm_steps:
            lone, lone_megabytes = asyncio.run(lecture(server, 1))
        with stepping_teacher(server) as steps:
            rounds, held = asyncio.run(lecture(server, size))
    usual = 1000 * median(one.arrivals[0] for one in lone)
    slow = [1000 * float(np.percentile(one.arrivals, 95)) for one in rounds]
    print(f"{size} phones against one, over {QUESTIONS} questions")
    report("95% have the question, median question", median(slow), usual, "ms", "5, or 500 ms")
    report("95% have the question, slowest question", max(slow), usual, "ms", "5, or 500 ms")
    last, lone_last = max(one.last_answer for one in rounds), median(one.last_answer for one in lone)
    report("all have answered, slowest question", last, lone_last, "s", "5 s")
    report("answers counted, of those given", sum(one.counted for one in rounds), size * QUESTIONS, "", "1")
    report(f"the teacher's step, median of {len(steps)}", median(steps), median(calm_steps), "ms", "none")
    report("the teacher's step, slowest", max(steps), max(calm_steps), "ms", "none")
    report("memory of the server and its workers", held, lone_megabytes, "MB", "none")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else PHONES)
