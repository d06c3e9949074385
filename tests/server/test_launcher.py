import errno
import socket

import pytest

from simplexviz.errors import InputError
from simplexviz.server.launcher import choose_port


@pytest.mark.parametrize("refusal", [errno.EACCES, 10013])
def test_ports_that_the_system_reserves_are_passed_over(monkeypatch, refusal):
    def create_server(address, **_):
        if address[1] < 8750:
            raise OSError(refusal, "forbidden")
        return socket.socket()

    monkeypatch.setattr(socket, "create_server", create_server)
    assert choose_port("127.0.0.1", None) == 8750
    with pytest.raises(InputError, match="Port 8600 is reserved by the system, so choose another with --port"):
        choose_port("127.0.0.1", 8600)
