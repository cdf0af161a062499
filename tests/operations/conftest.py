import pytest

from tests.operations.fixtures import busy_railway, committing, railway, wall  # noqa: F401
from tests.operations.web_process import WebProcess


@pytest.fixture
def web(committing):  # noqa: F811
    with WebProcess() as process:
        yield process
