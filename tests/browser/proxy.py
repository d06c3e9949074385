"""A reverse proxy on 127.0.0.1 that takes a prefix off, as a hosting service's does."""

import socket
from contextlib import contextmanager, suppress
from socketserver import StreamRequestHandler, ThreadingTCPServer
from threading import Thread


def _copy(read, sink):
    with suppress(OSError):
        while chunk := read(65536):
            sink.sendall(chunk)
        sink.shutdown(socket.SHUT_WR)


@contextmanager
def proxy(server, prefix, around=None):
    """Yields its address. Outside the prefix it answers with the page `around`, or else with 404."""

    class Handler(StreamRequestHandler):
        def handle(self):
            with suppress(OSError):
                if head := list(iter(lambda: self.rfile.readline().rstrip().decode("latin-1"), "")):
                    self.answer(*head)

        def answer(self, request, *headers):
            method, path, version = request.split()
            if not path.startswith(prefix):
                status = "200 OK" if around else "404 Not Found"
                self.wfile.write(f"HTTP/1.0 {status}\r\nContent-Type: text/html\r\n\r\n{around or ''}".encode())
                return
            # One request to a connection, so that each has its prefix taken off.
            kept = [line.replace("keep-alive", "close") for line in headers]
            head = "\r\n".join([f"{method} /{path.removeprefix(prefix)} {version}", *kept, "", ""])
            with socket.create_connection(("127.0.0.1", server.port)) as app:
                app.sendall(head.encode("latin-1"))
                sending = Thread(target=_copy, args=(self.rfile.read1, app), daemon=True)
                sending.start()
                _copy(app.recv, self.connection)
                sending.join()

    class Listener(ThreadingTCPServer):
        daemon_threads, request_queue_size = True, 64

    with Listener(("127.0.0.1", 0), Handler) as listener:
        Thread(target=listener.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{listener.server_address[1]}"
        finally:
            listener.shutdown()
