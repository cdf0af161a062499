"""One contract for both databases: the tests that depend on the database run again on PostgreSQL."""

import subprocess
import sys

from tests.support.processes import ROOT, clean_environment

CONTRACT = [
    "tests/journals",
    "tests/operations/people/test_races.py",
    "tests/security/test_fuzzing.py::test_no_form_query_or_address_breaks_a_page",
    "tests/security/test_fuzzing.py::test_no_request_breaks_the_editor",
    "tests/security/test_fuzzing.py::test_a_command_at_the_edge_of_its_schema_is_decided_and_can_be_shown",
    "tests/frontend/test_journal_filters.py",
    "tests/operations/backup/test_ending_and_deleting.py",
    "tests/operations/life_cycle",
    "tests/operations/clock/test_clock.py",
    "tests/operations/commands/test_commands.py",
    "tests/operations/commands/test_groups.py",
    "tests/operations/people/test_revocation.py",
    "tests/operations/railways/test_silence.py",
]


def test_the_contract_holds_on_postgresql(postgres):
    options = ["--ds=tests.journals.postgresql_settings", f"--ignore={__file__}", "-q", "-pno:cacheprovider"]
    # The sockets' threads keep their connections, so the database cannot be dropped. It goes with the server.
    result = subprocess.run(
        [sys.executable, "-m", "pytest", *CONTRACT, *options, "--reuse-db"],
        cwd=ROOT,
        env=clean_environment(THROWAWAY_POSTGRESQL=postgres.new_database()),
        capture_output=True,
        text=True,
    )

    assert result.returncode == 0, result.stdout + result.stderr
