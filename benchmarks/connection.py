"""The two ways in which a browser speaks to the server on 127.0.0.1: HTTP, and Streamlit's WebSocket."""

import asyncio
import contextlib
import gzip
import json
from collections.abc import AsyncIterator, Sequence
from typing import Any

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect
from websockets.typing import Subprotocol

from simplexviz.server.pacing import HEADER

PATIENCE_SECONDS = 60
_ACCEPTED = "Accept: text/html,*/*\r\nAccept-Encoding: gzip"


class Http:
    """One connection, kept open."""

    def __init__(self, port: int, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        self._port, self._reader, self._writer = port, reader, writer
        self.pause = 0.0
        """The seconds that the last answer asked for."""

    async def ask(self, path: str, body: bytes = b"") -> bytes:
        """The answer as it was sent, compressed or not."""
        headers = await self._request(path, body)
        if headers.startswith("http/1.1 204"):
            return b""
        self.pause = int(headers.partition(f"{HEADER.lower()}:")[2].partition("\r")[0] or 0) / 1000
        if "content-length:" in headers:
            content = await self._reader.readexactly(int(headers.partition("content-length:")[2].split()[0]))
        else:
            content = b"".join([chunk async for chunk in self._chunks()])
        if not headers.startswith("http/1.1 200"):
            raise RuntimeError(f"{path[:40]}: {headers.splitlines()[0]} {content[:200].decode(errors='replace')}")
        return content

    async def events(self, path: str) -> AsyncIterator[bytes]:
        """A stream of server-sent events. The server sends each as one chunk."""
        await self._request(path, b"")
        async for chunk in self._chunks():
            yield chunk

    async def _request(self, path: str, body: bytes) -> str:
        """The answer's headers."""
        head = f"Host: 127.0.0.1:{self._port}\r\nContent-Length: {len(body)}\r\n{_ACCEPTED}"
        self._writer.write(f"{'POST' if body else 'GET'} {path} HTTP/1.1\r\n{head}\r\n\r\n".encode())
        self._writer.write(body)
        return (await self._reader.readuntil(b"\r\n\r\n")).decode().lower()

    async def _chunks(self) -> AsyncIterator[bytes]:
        while size := int(await self._reader.readline(), 16):
            yield (await self._reader.readexactly(size + 2))[:-2]
        await self._reader.readline()


@contextlib.asynccontextmanager
async def http(port: int) -> AsyncIterator[Http]:
    reader, writer = await asyncio.open_connection("127.0.0.1", port, limit=2**22)
    try:
        yield Http(port, reader, writer)
    finally:
        writer.close()


async def fetch(port: int, paths: Sequence[str], body: bytes = b"") -> None:
    async with http(port) as connection:
        for path in paths:
            await connection.ask(path, body)


def unpacked(content: bytes) -> Any:
    return json.loads(gzip.decompress(content) if content.startswith(b"\x1f\x8b") else content)


class Session:
    """A visit to one page."""

    def __init__(self, port: int, query: str = "", page: str = "") -> None:
        self.port, self.query, self.page = port, query, page
        self.widgets: dict[str, str] = {}
        self._socket: ClientConnection | None = None
        self._player = self._data = self._page_hash = ""

    @property
    def data(self) -> dict[str, Any]:
        """What the player was last sent."""
        rest, _, story = self._data.partition("\n")
        return dict(json.loads(rest)) | ({"story": story} if story else {})

    async def open(self) -> None:
        address = f"ws://127.0.0.1:{self.port}/_stcore/stream"
        self._socket = await connect(
            address, subprotocols=[Subprotocol("streamlit")], max_size=None, proxy=None, open_timeout=PATIENCE_SECONDS
        )
        await self._rerun(BackMsg())

    async def send(self, event: dict[str, Any]) -> None:
        """As the player does."""
        message = BackMsg()
        state = message.rerun_script.widget_states.widgets.add()
        state.id = f"$$STREAMLIT_INTERNAL_KEY_{self._player}__events"
        state.json_trigger_value = json.dumps([{"event": "event", "value": event}])
        await self._rerun(message)

    async def type_into(self, label: str, text: str) -> None:
        message = BackMsg()
        state = message.rerun_script.widget_states.widgets.add()
        state.id, state.string_value = self.widgets[label], text
        await self._rerun(message)

    async def _rerun(self, message: BackMsg) -> None:
        assert self._socket
        message.rerun_script.query_string, message.rerun_script.page_name = self.query, self.page
        message.rerun_script.page_script_hash = self._page_hash
        await self._socket.send(message.SerializeToString())
        async with asyncio.timeout(PATIENCE_SECONDS):
            while not self._is_last(ForwardMsg.FromString(await self._socket.recv(decode=False))):
                pass

    def _is_last(self, message: ForwardMsg) -> bool:
        self._page_hash = message.navigation.page_script_hash or self._page_hash
        element = message.delta.new_element
        match element.WhichOneof("type"):
            case "exception" | "alert":
                raise RuntimeError("The page showed an error.")
            case "html" if '<div class="sv-note" role="alert"' in element.html.body:
                raise RuntimeError(element.html.body)
            case "text_input":
                self.widgets[element.text_input.label] = element.text_input.id
            case "bidi_component" if not element.bidi_component.id.endswith("-dock"):
                self._player = element.bidi_component.id
                sent = element.bidi_component
                self._data = sent.bytes.decode() or sent.json or sent.mixed.json
        return message.WhichOneof("type") == "script_finished"

    async def close(self) -> None:
        if self._socket:
            await self._socket.close()
