"""A student's browser, reduced to what it asks of the server on 127.0.0.1."""

import asyncio
import json
import time
from collections.abc import Sequence
from urllib.parse import urlencode

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect
from websockets.typing import Subprotocol

PATIENCE_SECONDS = 60
_CONNECTIONS = 6
_ACCEPTED = "Accept: text/html,*/*\r\nAccept-Encoding: gzip"
# As in player/static/playback/backdrop-store.js.
_LEISURE_SECONDS = 3


async def fetch(port: int, paths: Sequence[str], body: bytes = b"") -> int:
    """Ask for each in turn over one connection. Returns the bytes received."""
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    received = 0
    try:
        for path in paths:
            head = f"Host: 127.0.0.1:{port}\r\nContent-Length: {len(body)}\r\n{_ACCEPTED}"
            writer.write(f"{'POST' if body else 'GET'} {path} HTTP/1.1\r\n{head}\r\n\r\n".encode() + body)
            headers = (await reader.readuntil(b"\r\n\r\n")).decode().lower()
            if not headers.startswith("http/1.1 200"):
                raise RuntimeError(f"{path[:60]}: {headers.splitlines()[0]}")
            length = int(headers.partition("content-length:")[2].split()[0])
            received += len(await reader.readexactly(length))
    finally:
        writer.close()
    return received


class Student:
    """Opens a link, and changes α. In the baseline app, which has no α, it presses the button."""

    def __init__(self, port: int, query: str = "", page: str = "") -> None:
        self.port, self.query, self.page = port, query, page
        self._socket: ClientConnection | None = None
        self._widgets: dict[str, str] = {}
        self._data = ""
        self._fetching: asyncio.Task[None] | None = None

    async def arrive(self, files: Sequence[str]) -> float:
        began = time.perf_counter()
        await asyncio.gather(*(fetch(self.port, files[lane::_CONNECTIONS]) for lane in range(_CONNECTIONS)))
        address = f"ws://127.0.0.1:{self.port}/_stcore/stream"
        self._socket = await connect(
            address, subprotocols=[Subprotocol("streamlit")], max_size=None, proxy=None, open_timeout=PATIENCE_SECONDS
        )
        await self._rerun(BackMsg())
        return time.perf_counter() - began

    async def change(self, alpha: str) -> float:
        message = BackMsg()
        state = message.rerun_script.widget_states.widgets.add()
        if "Next" in self._widgets:
            state.id, state.trigger_value = self._widgets["Next"], True
        else:
            state.id, state.string_value = self._widgets["α reflection, exact value"], alpha
        seconds = await self._rerun(message)
        if self._data and json.loads(self._data)["link"].get("alpha") != alpha:
            raise RuntimeError("A student was sent settings that are not their own.")
        return seconds

    async def _rerun(self, message: BackMsg) -> float:
        """Seconds until the script has finished."""
        assert self._socket
        self._stop_fetching()
        message.rerun_script.query_string, message.rerun_script.page_name = self.query, self.page
        began = time.perf_counter()
        await self._socket.send(message.SerializeToString())
        async with asyncio.timeout(PATIENCE_SECONDS):
            while not self._read(ForwardMsg.FromString(await self._socket.recv(decode=False))):
                pass
        self._fetching = asyncio.create_task(self._fetch_backdrops())
        return time.perf_counter() - began

    def _read(self, message: ForwardMsg) -> bool:
        element = message.delta.new_element
        match element.WhichOneof("type"):
            case "exception" | "alert":
                raise RuntimeError("The page showed an error.")
            case "text_input":
                self._widgets[element.text_input.label] = element.text_input.id
            case "button":
                self._widgets[element.button.label] = element.button.id
            case "bidi_component":
                self._data = element.bidi_component.json or element.bidi_component.mixed.json
        return message.WhichOneof("type") == "script_finished"

    async def _fetch_backdrops(self) -> None:
        await asyncio.sleep(_LEISURE_SECONDS)
        if not self._data or "story" not in (data := json.loads(self._data)):
            return
        story = json.loads(data["story"])
        chapter = story["chapters"][0]
        for centre, radius in chapter["views"][len(chapter["backdrops"]) :]:
            camera = ",".join(map(repr, [*centre, radius]))
            await fetch(self.port, [f"/{data['routes']}/backdrop?{urlencode({**story['replay'], 'camera': camera})}"])
            await asyncio.sleep(_LEISURE_SECONDS)

    def _stop_fetching(self) -> None:
        if self._fetching and not self._fetching.cancel():
            self._fetching.result()  # It has ended, and raises if it failed.

    async def leave(self) -> None:
        self._stop_fetching()
        self._fetching = None
        if self._socket:
            await self._socket.close()
