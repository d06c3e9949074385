"""The open rooms. They live in memory, and only the server's event loop touches them."""

import asyncio
import hmac
import time
from collections import Counter, deque
from collections.abc import AsyncGenerator

from simplexviz import limits
from simplexviz.errors import InputError
from simplexviz.room.messages import Instruction, Phase, RoomNews, RoomReport, Vote
from simplexviz.room.poll import Poll
from simplexviz.room.rates import NotNow

# A phone whose connection has dropped in silence still holds the old one for a while.
_STREAMS_FOR_EACH_MEMBER = 3
# The teacher may return to an earlier round, or to the question in another tab.
_POLLS_KEPT = 3


class NotTheTeacher(InputError):
    def __init__(self) -> None:
        super().__init__("Only the browser that opened this room can ask, reveal or close.")


class Room:
    def __init__(self, code: str, secret: str, address: str) -> None:
        self.code, self._secret, self.address = code, secret, address
        self.turn = 0
        self.phase: Phase = "waiting"
        self.poll: Poll | None = None
        self._recent = deque[Poll](maxlen=_POLLS_KEPT)
        self.used = time.monotonic()
        self._streams = Counter[str]()
        self._changed = asyncio.Event()

    def admit_teacher(self, secret: str) -> None:
        if not hmac.compare_digest(secret, self._secret):
            raise NotTheTeacher
        self.used = time.monotonic()

    def needs_new_poll(self, instruction: Instruction) -> bool:
        is_new = all(poll.id != instruction["poll"] for poll in self._recent)
        return is_new and "asked" in instruction and instruction["turn"] > self.turn

    def follow(self, instruction: Instruction, picture: str = "") -> None:
        if instruction["turn"] <= self.turn or self.phase == "closed":
            return
        if self.needs_new_poll(instruction):
            self._recent.append(Poll(instruction, picture))
        self.poll = next((poll for poll in self._recent if poll.id == instruction["poll"]), None)
        self.turn = instruction["turn"]
        self._enter(instruction["phase"] if "asked" in instruction else "waiting")

    def close(self) -> None:
        self.poll = None
        self._recent.clear()
        self._enter("closed")

    def _enter(self, phase: Phase) -> None:
        self.phase, told, self._changed = phase, self._changed, asyncio.Event()
        told.set()

    def take(self, vote: Vote) -> None:
        if self.phase != "open" or self.poll is None or self.poll.id != vote["poll"]:
            raise NotNow("Voting on this question has ended.")
        self.poll.vote(vote["member"], vote["answer"])

    def report(self) -> RoomReport:
        voters = self.poll.votes.keys() if self.poll and self.phase != "waiting" else set()
        report = RoomReport(turn=self.turn, present=len(self._streams.keys() | voters), answered=len(voters))
        if self.poll and self.phase in ("votes", "answer"):
            report["tally"] = self.poll.tally()
        return report

    def news(self, member: str, known_poll: int | None = None) -> RoomNews:
        if self.poll is None or self.phase == "waiting":
            return {"phase": self.phase, "poll": 0, "round": 0}
        news = RoomNews(phase=self.phase, poll=self.poll.id, round=self.poll.round)
        if self.poll.id != known_poll:
            news["shown"] = self.poll.shown
        if member in self.poll.votes:
            news["yours"] = self.poll.votes[member]
        if self.phase == "answer":
            news |= {"key": self.poll.key, "explanation": self.poll.asked.get("explanation", [])}
        return news

    def require_place_for(self, member: str) -> None:
        has_place = member in self._streams or len(self._streams) < limits.ROOM_MEMBERS
        if not has_place or self._streams.total() >= _STREAMS_FOR_EACH_MEMBER * limits.ROOM_MEMBERS:
            raise NotNow(f"The room is full: it holds {limits.ROOM_MEMBERS:,} students.")

    async def follow_news(self, member: str) -> AsyncGenerator[RoomNews, None]:
        """The news now, and after each change. A slow phone skips to the latest, so nothing queues up for it."""
        self._streams[member] += 1
        try:
            known_poll = None
            while True:
                changed, news = self._changed, self.news(member, known_poll)
                yield news
                if news["phase"] == "closed":
                    return
                known_poll = news["poll"]
                await changed.wait()
        finally:
            self._streams[member] -= 1
            if not self._streams[member]:
                del self._streams[member]


class Rooms:
    def __init__(self) -> None:
        self.by_code: dict[str, Room] = {}

    def open(self, code: str, secret: str, address: str) -> Room:
        """The caller has made sure that the code is this secret's."""
        if code not in self.by_code:
            if len(self.by_code) >= limits.ROOMS:
                raise NotNow(f"This server has {limits.ROOMS} rooms open, which is the limit.")
            if sum(room.address == address for room in self.by_code.values()) >= limits.ROOMS_PER_ADDRESS:
                raise NotNow(f"{limits.ROOMS_PER_ADDRESS} rooms are open from your address, which is the limit.")
            self.by_code[code] = Room(code, secret, address)
        return self.by_code[code]

    def close(self, code: str) -> None:
        if room := self.by_code.pop(code, None):
            room.close()

    def close_unused(self, now: float) -> None:
        for room in list(self.by_code.values()):
            if now - room.used > 60 * limits.ROOM_MINUTES:
                self.close(room.code)
