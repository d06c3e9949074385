"""The routes of a room. Each names the room in its query, so that a proxy can send a whole class to one replica."""

import ipaddress
import socket
import time
from collections.abc import AsyncIterator
from contextlib import aclosing
from typing import TypeVar

import msgspec
import psutil
import streamlit as st
from sse_starlette import EventSourceResponse, ServerSentEvent
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from simplexviz import limits
from simplexviz.computing import room_jobs
from simplexviz.errors import InputError
from simplexviz.room.codes import code_of, read_code
from simplexviz.room.messages import (
    Instruction,
    RoomAddress,
    RoomRefusal,
    TeacherSecret,
    Token,
    Vote,
    read_message,
)
from simplexviz.room.poll import require_answerable
from simplexviz.room.rates import Guesses, NotNow, Rate
from simplexviz.room.rooms import NotTheTeacher, Room, Rooms
from simplexviz.server.answers import answer, finished
from simplexviz.server.transfers import chunks_of
from simplexviz.settings.vocabulary import read_whole

T = TypeVar("T")
_PING_SECONDS = 15
_ROOMS = Rooms()
_GUESSES = Guesses()
_REQUESTS = Rate(limits.ROOM_REQUESTS_A_SECOND, 1, "Too many requests come from this network. Wait a moment.")
_VOTES = Rate(limits.VOTES_A_SECOND, 1, "You are changing your answer too quickly. Wait a moment.")
_OPENINGS = Rate(limits.OPENINGS_A_MINUTE, 60, "Too many rooms were opened from this network. Wait a minute.")


def tidy() -> None:
    _ROOMS.close_unused(time.monotonic())
    for limit in (_GUESSES, _REQUESTS, _VOTES, _OPENINGS):
        limit.forget_rested()


def _address(request: Request) -> str:
    return request.client.host if request.client else ""


def _code(request: Request) -> str:
    _REQUESTS.spend(_address(request))
    code = read_code(request.query_params.get("room", ""))
    _GUESSES.spend(_address(request), code)
    return code


def _room(request: Request) -> Room:
    if (room := _ROOMS.by_code.get(_code(request))) is None:
        raise NotNow("No room with this code is open. Check the code, or wait for the teacher.")
    return room


async def _message(request: Request, kind: type[T], most: int) -> T:
    chunks = chunks_of(request, most, "The message has over {} bytes, which is the limit.")
    return read_message(b"".join([chunk async for chunk in chunks]), kind)


async def _derived_code(request: Request, secret: str) -> str:
    _OPENINGS.spend(_address(request))
    return await run_in_threadpool(code_of, secret)


def network_addresses() -> list[str]:
    """Where other computers can reach the app."""
    if st.get_option("server.address") not in (None, "0.0.0.0", "::"):
        return []
    is_up = {name for name, state in psutil.net_if_stats().items() if state.isup}
    cards = (addresses for name, addresses in psutil.net_if_addrs().items() if name in is_up)
    found = (ipaddress.ip_address(one.address) for card in cards for one in card if one.family == socket.AF_INET)
    return [str(one) for one in found if not (one.is_loopback or one.is_link_local)]


async def room_code(request: Request) -> Response:
    """Keeps nothing, so any replica may answer it."""
    given = await _message(request, TeacherSecret, limits.VOTE_BYTES)
    is_here = _address(request) in ("127.0.0.1", "::1") and request.url.hostname in ("localhost", "127.0.0.1", "::1")
    code = await _derived_code(request, given["secret"])
    return JSONResponse(RoomAddress(code=code, hosts=network_addresses() if is_here else []))


async def instruct(request: Request) -> Response:
    """The first instruction opens the room, and so does the first after a restart."""
    code, instruction = _code(request), await _message(request, Instruction, limits.QUESTION_BYTES)
    if code not in _ROOMS.by_code and await _derived_code(request, instruction["secret"]) != code:
        raise NotTheTeacher
    room, picture = _ROOMS.open(code, instruction["secret"], _address(request)), ""
    room.admit_teacher(instruction["secret"])
    if instruction["phase"] == "closed":
        _ROOMS.close(code)
    elif room.needs_new_poll(instruction):
        require_answerable(asked := instruction["asked"])
        if "picture" in asked:
            picture = await finished(request, room_jobs.picture_svg(asked["picture"]))
    room.follow(instruction, picture)
    return JSONResponse(room.report())


async def vote(request: Request) -> Response:
    given, room = await _message(request, Vote, limits.VOTE_BYTES), _room(request)
    _VOTES.spend(given["member"])
    room.take(given)
    return Response(status_code=204)


def _event(name: str, data: object) -> ServerSentEvent:
    return ServerSentEvent(msgspec.json.encode(data).decode(), event=name)


async def _events(request: Request) -> AsyncIterator[ServerSentEvent]:
    """A refusal is an event too, because a browser does not tell its script why a stream has failed."""
    try:
        member = read_message(msgspec.json.encode(request.query_params.get("member", "")), Token)
        room = _room(request)
        room.require_place_for(member)
    except InputError as error:
        yield _event("refusal", RoomRefusal(message=str(error), mayPass=isinstance(error, NotNow)))
        return
    async with aclosing(room.follow_news(member)) as all_news:
        async for news in all_news:
            yield _event("news", news)


async def stream(request: Request) -> Response:
    """The pings are events, so that a phone can notice when they stop."""
    return EventSourceResponse(
        _events(request), ping=_PING_SECONDS, ping_message_factory=lambda: _event("ping", 0), send_timeout=60
    )


async def questions(request: Request) -> Response:
    given = dict(request.query_params)
    iteration = read_whole(given.pop("iteration", ""), 0, limits.EVALUATIONS, "The iteration")
    step = read_whole(given.pop("step", ""), 0, 9, "The step")
    return await answer(request, room_jobs.questions_json(given, iteration, step))
