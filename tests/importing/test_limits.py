import struct
import tracemalloc
import zipfile

import pytest

from importing.importer import import_file
from importing.limits import MAX_PACKED_FILES, MAX_UNPACKED_BYTES, MAX_UPLOAD_BYTES
from importing.report import Refused
from interlocking.layout.timetable_problems import MAX_TRAINS
from interlocking.layout.validation import MAX_POSTS
from tests.importing.files import meeting, ods, on_the_line, packed, route, xlsx
from tests.importing.test_gtfs import FEED, MONDAY

FILLED = '<table:table-cell office:value-type="float" office:value="1" table:number-columns-repeated="{}"/>'


def claiming_to_unpack_to(size):
    data = bytearray(ods(meeting()))
    struct.pack_into("<I", data, data.rindex(b"PK\x01\x02") + 24, size)
    return bytes(data)


TOO_MUCH = {
    "64 MB in the file": lambda: bytes(MAX_UPLOAD_BYTES + 1),
    "4 MB of text": lambda: b"a,b\n" * 1_000_001,
    "512 MB once it is unpacked": lambda: claiming_to_unpack_to(MAX_UNPACKED_BYTES),
    "2000 files": lambda: packed({str(n): "" for n in range(MAX_PACKED_FILES + 1)}),
    "packed in an unusual way": lambda: packed(FEED, zipfile.ZIP_BZIP2),
    "3000000 cells": lambda: b"Station" + b",1" * 4000 + b"\n" + b"Aby,8:00\n" * 1000,
    "Delete cells far outside": lambda: xlsx([["a"], *[[]] * 20_000, [""] * 16_000 + ["b"]]),
    "5000 trains": lambda: (
        b"Train,Station,Time\n" + b"".join(b"%d,a,8:00\n" % n for n in range(MAX_TRAINS + 1))
    ),
    "200 stations and posts": lambda: ods(
        meeting() | {"Routes": [route(f"S{n}", n, f"S{n + 1}", n + 1) for n in range(MAX_POSTS)]}
    ),
    "workbook is too large": lambda: ods(
        {
            "Ark": [
                f'<table:table-row table:number-rows-repeated="90000">{FILLED.format(1000)}</table:table-row>'
            ]
        }
    ),
}


@pytest.mark.parametrize("cause", TOO_MUCH)
def test_past_a_limit_the_file_is_refused_in_little_memory(cause):
    data = TOO_MUCH[cause]()
    tracemalloc.start()
    with pytest.raises(Refused, match=cause):
        import_file(data, "large")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20_000_000


def test_a_feed_is_not_read_whole_to_find_the_end_of_a_row():
    with pytest.raises(Refused, match=r"stop_times\.txt: There are more than 100000 characters in a row"):
        on_the_line(packed(FEED | {"stop_times.txt": "x" * 5_000_000}), **MONDAY)


def test_a_repeating_train_counts_for_each_run():
    rows = "".join(f"{n}000,n,,0:00,0:01\n{n}000,s,0:05,\n" for n in (10, 20, 30, 40))
    with pytest.raises(Refused, match="5000 trains"):
        on_the_line("Train,Station,Arr,Dep,Every\n" + rows)
