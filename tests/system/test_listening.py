import psutil
import pytest

from tests.support.server import Server


@pytest.mark.parametrize("command", ["demo", "serve"])
def test_by_default_the_server_is_one_process_that_listens_on_loopback_alone(tmp_path, command):
    with Server(tmp_path, command) as server:
        process = psutil.Process(server.process.pid)
        listening = {tuple(c.laddr) for c in process.net_connections() if c.status == psutil.CONN_LISTEN}

        assert listening == {("127.0.0.1", server.port)}
        assert process.children() == []
