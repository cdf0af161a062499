from tests.operations.fixtures import committing, railway, wall  # noqa: F401
