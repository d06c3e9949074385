"""How often a member or an address may do something."""

import time
from collections.abc import Callable, Hashable

from simplexviz import limits
from simplexviz.errors import InputError

_MOST_REMEMBERED = 100_000


class NotNow(InputError):
    """The same request may work later, when a limit has passed or a room has opened."""


def _put_last(recent: dict[Hashable, float], who: Hashable, value: float) -> None:
    """Moves an entry to the end, and drops the one that was used longest ago if there are too many."""
    recent.pop(who, None)
    recent[who] = value
    if len(recent) > _MOST_REMEMBERED:
        del recent[next(iter(recent))]


class Rate:
    """Each may do it `most` times at once, and then that often in each period."""

    def __init__(self, most: int, seconds: float, message: str, clock: Callable[[], float] = time.monotonic) -> None:
        self._seconds, self._cost, self._message, self._clock = seconds, seconds / most, message, clock
        self._rested_at: dict[Hashable, float] = {}

    def spend(self, who: Hashable) -> None:
        now = self._clock()
        rested_at = max(now, self._rested_at.get(who, now))
        if rested_at - now > self._seconds - self._cost / 2:
            raise NotNow(self._message)
        _put_last(self._rested_at, who, rested_at + self._cost)

    def forget_rested(self) -> None:
        now = self._clock()
        self._rested_at = {who: at for who, at in self._rested_at.items() if at > now}


class Guesses:
    """Slows the guessing of codes. Only a code that is new to an address counts, whether it is right or wrong.

    So a whole class behind one address counts once, and a student who guesses does not shut the others out.
    """

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        message = "Too many different codes were tried from this network. Wait a minute."
        self._rate, self._clock = Rate(limits.CODES_A_MINUTE, 60, message, clock), clock
        self._tried_at: dict[Hashable, float] = {}

    def spend(self, address: str, code: str) -> None:
        if (address, code) not in self._tried_at:
            self._rate.spend(address)
        _put_last(self._tried_at, (address, code), self._clock())

    def forget_rested(self) -> None:
        self._rate.forget_rested()
        oldest = self._clock() - 60 * limits.ROOM_MINUTES
        self._tried_at = {pair: at for pair, at in self._tried_at.items() if at > oldest}
