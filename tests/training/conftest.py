from tests.operations.fixtures import railway, wall  # noqa: F401
