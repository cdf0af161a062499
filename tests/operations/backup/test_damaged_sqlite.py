import random
import sqlite3
from contextlib import closing

import pytest

from operations.backup import damaged_sqlite

PAGE = 512
NO_NEXT_PAGE = bytes(4)
SCHEMA = """
    CREATE TABLE notes (
        id integer NOT NULL PRIMARY KEY, words text NOT NULL, weight real, at datetime NOT NULL
    );
    CREATE TABLE keys (name varchar(9) NOT NULL PRIMARY KEY, number bigint NOT NULL);
    CREATE INDEX by_words ON notes (weight);
"""


def rows_of(path):
    with closing(sqlite3.connect(path)) as database:
        return {*database.execute("SELECT * FROM notes"), *database.execute("SELECT * FROM keys")}


@pytest.fixture
def sound(tmp_path):
    """With sparse ids, rows that spill over several pages, and deleted rows still lying on free pages."""
    chance, path = random.Random(1), tmp_path / "sound"
    with closing(sqlite3.connect(path)) as database, database:
        database.executescript(f"PRAGMA page_size={PAGE}; PRAGMA secure_delete=OFF; {SCHEMA}")
        for pk in chance.sample(range(1, 10**9), 60):
            row = (
                pk,
                "æ" * chance.choice([0, 30, 60, 600]),
                chance.choice([None, 2, -0.5]),
                "2026-03-01 10:00",
            )
            database.execute("INSERT INTO notes VALUES (?, ?, ?, ?)", row)
        database.executemany("INSERT INTO keys VALUES (?, ?)", [(f"k{n}", -(n**7)) for n in range(200)])
        database.commit()
        database.execute("DELETE FROM keys WHERE rowid > 50")
    return path


def test_whichever_page_is_lost_only_its_own_rows_are_and_none_is_made_up(sound, tmp_path):
    data, before = sound.read_bytes(), rows_of(sound)
    for start in range(PAGE, len(data), PAGE):
        damaged, copy = tmp_path / f"damaged-{start}", tmp_path / f"{start}" / "copy"
        damaged.write_bytes(data[:start] + bytes(PAGE) + data[start + PAGE :])
        copy.parent.mkdir()

        incomplete = damaged_sqlite.copy_readable(damaged, copy, ["notes", "keys"])
        damaged_sqlite.copy_strays(damaged, copy, incomplete, [])

        after = rows_of(copy)
        is_leaf = data[start] == 13
        own_rows = int.from_bytes(data[start + 3 : start + 5]) if is_leaf else 1
        assert len(before - after) <= own_rows, start
        # The last page of a long text has no structure by which SQLite could tell that it is changed.
        assert all("\0" in row[1] for row in after - before), start
        if len(after) < len(before):
            assert incomplete, start
            assert damaged_sqlite.is_damaged(damaged) or data[start : start + 4] == NO_NEXT_PAGE
    assert not damaged_sqlite.is_damaged(sound)
