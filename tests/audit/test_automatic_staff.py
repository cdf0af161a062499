import pytest

from interlocking import engine
from interlocking.audit.entries import audited_entries
from interlocking.layout import Network, bundled_names, load_line
from interlocking.verification.simulation import Simulation
from interlocking.vocabulary.times import MINUTE


@pytest.mark.parametrize("line", bundled_names())
def test_automatic_staff_omit_nothing_and_all_that_they_do_by_hand_is_in_a_chain(line):
    network, written = Network(load_line(line)), []

    def audit(before, record):
        written.extend(audited_entries(network, before, record, engine.evolve(before, record)))

    result = Simulation(network, audit).run(1, seed=2, faults=True, between_faults_ms=10 * MINUTE)

    assert result.faults and any(entry.late_ms is not None for entry in written)
    assert [entry.text.en for entry in written if entry.kind == "finding"] == []
    assert all(entry.place for entry in written if entry.kind in ("seal", "intervention", "station-distance"))
