"""Shares the server among visitors who drag at the same time.

Each browser would ask for the next path as soon as it has one, and together they would keep everybody waiting. So a
response tells its browser how long to pause. A visitor who drags alone never has to pause.
"""

import time
from collections.abc import Awaitable

from starlette.responses import Response

HEADER = "X-Pause-Milliseconds"
_SPACING = 2.5
_LONGEST_TURN, _LONGEST_PAUSE = 0.03, 0.25


class Schedule:
    def __init__(self) -> None:
        self._booked_until = 0.0

    def book(self, now: float, seconds_taken: float) -> float:
        """Reserves the next free turn, and returns the seconds until it begins."""
        pause = min(max(0.0, self._booked_until - now), _LONGEST_PAUSE)
        self._booked_until = now + pause + min(_SPACING * seconds_taken, _LONGEST_TURN)
        return pause


_SCHEDULE = Schedule()


async def paced(answering: Awaitable[Response]) -> Response:
    began = time.monotonic()
    response = await answering
    now = time.monotonic()
    response.headers[HEADER] = str(round(1000 * _SCHEDULE.book(now, now - began)))
    return response
