"""Spoils a good file in the ways that its structure allows. Everything follows from the `Random` given."""

import copy
import datetime
import math
from collections import defaultdict

ODD_NUMBERS = (0, -1, 1, 2, 0.001, 1e-9, 1e-320, -0.0, 99, 9999.999, -10_000, 2**31, 2**63, 10**30, 1e308)
ODD_WORDS = (
    *("", " ", "-", ".", ">", "a>a", "=", "#", '"', "'", "\\", "{", "{0}", "%s", "<b>", "=1+1", "../x", "\0"),
    *("0", "00", "-1", "1e999", "nan", "9" * 30, "9" * 5000, "²", "①", "٣", "１", "ß", "İ", "\u202e", "🚂"),
    *("0:00", "00:00:01", "12:00", "23:59:59", "24:00", "47:59", "49:59", "99:99", "0.5", "1,5", "x" * 300),
    *("instructor", "lobby", "clock", "guard", "guard.", "guard.1", ".master", "a.IV", "left", "branch.in"),
)
ODD_VALUES = (
    *ODD_NUMBERS,
    *ODD_WORDS,
    *(True, False, math.nan, math.inf, [], {}, [[]], [{}], [""], {"": 0}),
    *(datetime.time(8, 5), datetime.time(8, 5, 0, 1), datetime.date(2026, 1, 1)),
)
ENCODINGS = ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp865", "utf-7")
_INSERTED = (b"\0", b"\xff", b"\xed\xa0\x80", b"\r", b"\n", b'"', b"\\", b"\\ud800", b"\xef\xbb\xbf", b"\x1a")


def _places(node):
    """Every value in a tree of dicts and lists, as its container and its key there."""
    for key in list(node) if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from _places(node[key])


class Trees:
    """Borrows keys and values from all the good documents, so that many mutants are still valid."""

    def __init__(self, documents):
        self._tables = defaultdict(list)  # by the key that they stand under
        for document in documents:
            for name, table in self._named_tables(document, ""):
                self._tables[name].append(table)
        self._values = {name: self._by_key(tables) for name, tables in self._tables.items()}

    def _named_tables(self, node, name):
        if isinstance(node, dict):
            yield name, node
            for key, value in node.items():
                yield from self._named_tables(value, key)
        elif isinstance(node, list):
            for item in node:
                yield from self._named_tables(item, name)

    @staticmethod
    def _by_key(tables):
        values = defaultdict(dict)
        for table in tables:
            for key, value in table.items():
                values[key][repr(value)] = value
        return {key: list(found.values()) for key, found in values.items()}

    def spoil(self, document, random):
        document = copy.deepcopy(document)
        for _ in range(random.choice((1, 1, 1, 2, 3, 5))):
            own = defaultdict(list)
            for name, table in self._named_tables(document, ""):
                own[name].append(table)
            name = random.choice(list(own))  # each kind of table as often, however many trains there are
            self._spoil_table(random.choice(own[name]), name, own[name], random)
        return document

    def _spoil_table(self, table, name, fellows, random):
        known = self._values.get(name)
        if not table or not known:
            return
        key, luck = random.choice(list(table)), random.random()
        value = table[key]
        if luck < 0.3:
            key = random.choice(list(known))
            table[key] = copy.deepcopy(random.choice(known[key]))
        elif luck < 0.4:
            del table[key]
        elif luck < 0.55:
            other = random.choice(fellows)
            table[key], other[key] = copy.deepcopy(other.get(key, value)), copy.deepcopy(value)
        elif isinstance(value, list) and value and luck < 0.9:
            rearrange(value, random)
        elif isinstance(value, bool) and luck < 0.9:
            table[key] = not value
        elif isinstance(value, int | float) and luck < 0.9:
            table[key] = random.choice((*ODD_NUMBERS, value * 2, -value, value + 1e-9))
        else:
            container, place = random.choice([(table, key), *_places([value])][::2])
            container[place] = copy.deepcopy(random.choice(ODD_VALUES))


def rearrange(items, random):
    one, other = random.randrange(len(items)), random.randrange(len(items))
    match random.randrange(7):
        case 0 | 1:
            del items[one]
        case 2:
            items.insert(other, copy.deepcopy(items[one]))
        case 3:
            items[one], items[other] = items[other], items[one]
        case 4:
            items.reverse()
        case 5:
            del items[one:]
        case 6:
            items[one:one] = copy.deepcopy(items[one : one + 2]) * random.choice((1, 20, 300))


def spoil_rows(rows, random, words=()):
    """For a table's rows of cells, or a scenario's lines of words. `words` are others that could fit."""
    rows = [list(row) for row in rows]
    for _ in range(random.choice((1, 1, 2, 3, 8))):
        if not (filled := [row for row in rows if row]):
            break
        row, luck = random.choice(filled), random.random()
        column = random.randrange(len(row))
        if luck < 0.2:
            rearrange(rows, random)
        elif luck < 0.3:
            rearrange(row, random)
        elif luck < 0.6:
            row[column] = random.choice([other[column] for other in filled if len(other) > column])
        elif luck < 0.7:
            row[column] = random.choice(words or random.choice(filled))
        else:
            row[column] = random.choice((*ODD_WORDS, *ODD_NUMBERS))
    return rows


def spoil_bytes(data, random):
    at = random.randrange(len(data) + 1)
    match random.randrange(5):
        case 0:
            return data[:at]
        case 1:
            return data[:at] + random.randbytes(random.choice((1, 1, 4))) + data[at + 1 :]
        case 2:
            return data[:at] + random.choice(_INSERTED) + data[at:]
        case 3:
            at = max(data.find(random.choice((b"= ", b'":')), at), 0) + 2
            opening, closing = random.choice(((b"[", b"]"), (b"{a=", b"}"), (b'{"a":', b"}")))
            depth = random.choice((50, 400, 5000))
            end = max(data.find(b"\n", at), at)
            return data[:at] + opening * depth + b"0" + closing * depth + data[end:]
    return data.decode(errors="replace").encode(random.choice(ENCODINGS), errors="replace")


def saved(text, random):
    """Now and then the damage is below the structure."""
    data = text.encode()
    return spoil_bytes(data, random) if random.random() < 0.12 else data
