from tests.operations.fixtures import busy_railway, committing, railway, wall  # noqa: F401
