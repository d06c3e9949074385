"""Results shared by all users, within a fixed amount of memory."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable

MOST_BYTES = 48_000_000


class TextCache:
    """Drops the least recently used texts. When a class asks for one thing at once, it is made once."""

    def __init__(self, most_bytes: int = MOST_BYTES) -> None:
        self._most_bytes = most_bytes
        self._texts: OrderedDict[Hashable, str] = OrderedDict()
        self._making: dict[Hashable, threading.Lock] = {}
        self._used: set[Hashable] = set()
        self._lock = threading.Lock()
        self.size = 0

    def get(self, key: Hashable, make: Callable[[], str]) -> str:
        with self._lock:
            turn = self._making.setdefault(key, threading.Lock())
        with turn:
            try:
                text = self._find(key)
                return self._keep(key, make()) if text is None else text
            finally:
                with self._lock:
                    self._making.pop(key, None)

    def forget_unused(self) -> None:
        """Drop whatever has not been asked for since the last call."""
        with self._lock:
            for key in self._texts.keys() - self._used:
                self.size -= len(self._texts.pop(key))
            self._used = set()

    def _find(self, key: Hashable) -> str | None:
        with self._lock:
            self._used.add(key)
            if key in self._texts:
                self._texts.move_to_end(key)
            return self._texts.get(key)

    def _keep(self, key: Hashable, text: str) -> str:
        with self._lock:
            self.size += len(text) - len(self._texts.pop(key, ""))
            self._texts[key] = text
            while self.size > self._most_bytes:
                self.size -= len(self._texts.popitem(last=False)[1])
        return text


RESULTS = TextCache()
