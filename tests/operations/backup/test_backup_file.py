"""A file that is not as `backup` wrote it is refused before any database is touched."""

import gzip
import io
import random

import pytest
from msgspec.structs import replace

from blokpost import cli
from operations.backup import file
from operations.backup.contents import check
from operations.backup.file import Entry, Record, Row
from tests.operations.backup.forging import forged, items_of, of_one_railway
from tests.operations.backup.releases import THIS_RELEASE

ITEMS = of_one_railway(items_of(THIS_RELEASE.backup), "Modelbanen")
PACKED = forged(ITEMS)
PLAIN = gzip.decompress(PACKED)


@pytest.fixture
def restore(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(
        "blokpost.installation.startup.django_ready", lambda: pytest.fail("The database was opened")
    )

    def run(data, *options):
        (tmp_path / "given").write_bytes(data)
        return cli.main(["restore", str(tmp_path / "given"), *options]), "".join(capsys.readouterr())

    return run


def changed(kind, index, change):
    """With a checksum that fits. `change` gives the items that take that one's place."""
    at = [at for at, item in enumerate(ITEMS) if isinstance(item, kind)][index]
    return forged([*ITEMS[:at], *change(ITEMS[at]), *ITEMS[at + 1 :]])


def altered(**columns):
    return lambda item: [replace(item, link=item.link._replace(**columns))]


FOREIGN = {
    "is empty": b"",
    "is not a Blokpost backup": gzip.compress(b"PGDMP\xff\xfe"),
    "is a SQLite database": THIS_RELEASE.unpacked("blokpost.sqlite3.gz")[:4096],
    "is a journal export": THIS_RELEASE.unpacked("railway.jsonl.gz"),
    "was saved as UTF-16": PLAIN.decode().encode("utf-16"),
    "has format 99, which needs a newer Blokpost": b'{"type":"blokpost-backup","format":99,"other":1}\n',
}
DAMAGED = {
    "is cut off": PACKED[:-4],
    "is cut off before its end": b"".join(PLAIN.splitlines(keepends=True)[:-1]),
    "cannot be unpacked": PACKED[:-8] + bytes(8),
    "checksum is wrong": PLAIN.replace(b'"is_active":true', b'"is_active":false'),
    "after the backup's last line": PACKED + PACKED,
    "out of its place": forged([ITEMS[0], ITEMS[-1]]),
    "Entry 2 has been altered": changed(Entry, 1, altered(person_name="Bo")),
    "Entry 2 is missing": changed(Entry, 1, lambda entry: []),
    "Log record 1 has been altered": changed(Record, 1, altered(log_id=99)),
    "Log record 1 is missing": changed(Record, 1, lambda record: []),
    "is missing": changed(Record, -1, lambda record: []),
    "rewritten at or before log record 1": changed(
        Record, 0, lambda record: [Row("report", {"sequence": 1, "hash": "0" * 64}), record]
    ),
}


@pytest.mark.parametrize("cause", FOREIGN | DAMAGED)
def test_it_is_refused_with_the_cause(restore, cause):
    data = (FOREIGN | DAMAGED)[cause]

    status, said = restore(data)

    assert (status, cause in said, "Nothing was restored" in said) == (2, True, True), said
    assert restore(data, "--check")[0] == (1 if cause in DAMAGED else 2)


def test_records_of_a_newer_engine_are_refused(restore, monkeypatch):
    monkeypatch.setattr("interlocking.engine.FORMAT_VERSION", 0)

    assert "needs a newer Blokpost" in restore(PACKED)[1]


@pytest.mark.parametrize(
    "data", [PACKED, PLAIN, b"\xef\xbb\xbf" + PLAIN.replace(b"\n", b"\r\n") + b"\r\n"], ids=range(3)
)
def test_unpacking_and_other_line_ends_do_no_harm(restore, data):
    status, said = restore(data, "--check")

    assert (status, "(Modelbanen): intact. 4 entries" in said) == (0, True), said


@pytest.mark.parametrize("whole", [PACKED, PLAIN.strip()], ids=["packed", "plain"])
def test_no_cut_or_changed_byte_goes_unnoticed(whole):
    chance = random.Random(1)
    for at in chance.sample(range(10, len(whole)), 150):  # gzip's first ten bytes hold nothing of the backup
        flipped = whole[:at] + bytes([whole[at] ^ 1 << chance.randrange(8)]) + whole[at + 1 :]
        for data in (whole[:at], flipped):
            try:
                check(io.BytesIO(data), "given")
            except file.BackupError:
                continue
            assert gzip.decompress(data) == PLAIN  # a bit that gzip has no use for
