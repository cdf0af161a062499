"""Whatever way a timetable is printed, it is read back exactly, and no time is lost without a word."""

from itertools import pairwise

import pytest

from importing.importer import import_file
from importing.report import Refused
from tests.importing.files import xlsx
from tests.importing.printing import LAYOUTS, Printer, Time, as_meant, as_read

SEEDS = 30
SPOILERS = (
    lambda text: text[:-1] + "O?" + text[-1],
    lambda text: "8:75",
    lambda text: "99.99",
    lambda text: "#VALUE!",
    lambda text: f"perhaps {text}",
    lambda text: text + "1234",
)


def check_is_read_back(layout, seed, as_xlsx=False):
    printer = Printer(f"{layout} {seed}")
    rows = printer.printed(layout)
    imported = import_file(xlsx(rows) if as_xlsx else printer.as_csv(rows), "plan")
    line, kms = imported.line, printer.timetable.kms
    assert as_read(line) == as_meant(printer.timetable)
    assert [note.text.en for note in imported.notes if note.level == "left-out"] == []
    posts = sorted(line.posts, key=lambda post: post.km)
    assert [post.name for post in posts] in (list(kms), list(kms)[::-1])
    stations = [post.id for post in posts if post.is_station]
    assert {frozenset((s.start, s.end)) for s in line.sections} == set(map(frozenset, pairwise(stations)))
    if printer.with_km and layout not in ("legs", "trains_as_rows"):
        assert {post.name: post.km for post in posts} == pytest.approx(kms)


def check_nothing_is_lost(layout, seed):
    """Tells whether the file was imported, since a refusal loses nothing either."""
    printer = Printer(f"spoilt {layout} {seed}")
    rows, random = printer.printed(layout), printer.random
    times = [(row, i) for row in rows for i, cell in enumerate(row) if isinstance(cell, Time)]
    spoilt = []
    for row, i in random.sample(times, random.randint(1, 3)):
        spoilt.append((row[i].train, random.choice(SPOILERS)(row[i])))
        row[i] = spoilt[-1][1]
    try:
        imported = import_file(printer.as_csv(rows), "plan")
    except Refused:
        return False
    report = " ".join(note.text.en for note in imported.notes if note.level == "left-out")
    assert [text for _, text in spoilt if text not in report] == []
    read, touched = as_read(imported.line), {train for train, _ in spoilt}
    for number, (days, calls) in as_meant(printer.timetable).items():
        if number not in touched:
            assert read.get(number) == (days, calls)
        elif number not in read:
            assert f"rain {number} " in report
    for cell in (row[i] for row, i in times if isinstance(row[i], Time) and row[i].train in read):
        meant = dict(as_meant(printer.timetable)[cell.train][1])[cell.station]
        kept = dict(read[cell.train][1]).get(cell.station)
        is_told = any(cell in note.text.en for note in imported.notes)
        assert is_told or kept is None or set(kept) <= set(meant), cell
    return True


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_printed_timetable_is_read_back_exactly(layout):
    for seed in range(SEEDS):
        check_is_read_back(layout, seed, as_xlsx=seed == 0)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_spoilt_time_is_in_the_report_and_other_trains_are_whole(layout):
    assert sum(check_nothing_is_lost(layout, seed) for seed in range(SEEDS)) > 0.8 * SEEDS
