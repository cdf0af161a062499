"""A short run of `python -m benchmarks.fuzzing`, with the same files every time."""

import pytest

from tests.fuzzing.readers import READERS, attempt

# A workbook is opened in a process of its own, and a line or an exercise that is accepted is then worked.
FILES = {"line": 60, "scenario": 60, "exercise": 20, "csv": 30, "gtfs": 40, "export": 300}


@pytest.mark.parametrize("name", READERS)
def test_a_spoilt_file_works_or_is_refused_in_words(name, tmp_path):
    refusals = [attempt(name, seed, tmp_path) for seed in range(FILES.get(name, 6))]

    assert None in refusals, "nothing got past the reader, so what follows it was not tried"
    assert any(refusals)
    assert "" not in refusals
