import pytest

from blokpost import cli


@pytest.fixture
def blokpost(db, capsys, monkeypatch):
    """Runs a command on the test's database. Returns its exit status and all that it printed."""
    monkeypatch.setattr("django.setup", lambda: None)
    monkeypatch.setattr("blokpost.installation.startup.migrate", lambda **how: None)

    def run(*words):
        status = cli.main(list(map(str, words)))
        return status, "".join(capsys.readouterr())

    return run
