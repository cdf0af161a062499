"""For each reader, a spoilt file made from the good ones."""

import csv
import datetime
import io
import json
import math
import re
import tomllib
import zipfile
from functools import cache

import msgspec
import tomli_w

from importing.export import as_csv
from importing.line_files import document_of, ready_made_plans
from interlocking.exercises.reading import BUNDLED as EXERCISES
from interlocking.layout import bundled_names, load_line
from interlocking.verification.scenario import VERBS
from journals.chain import EMPTY, EntryLink, Head, RecordLink, link_hash
from journals.export_file import heading_line, link_line
from tests.fuzzing.mutations import Trees, rearrange, saved, spoil_bytes, spoil_rows
from tests.importing.files import meeting, ods, packed, xlsx
from tests.importing.test_gtfs import FEED
from tests.importing.test_spreadsheets import GRID, ROWS
from tests.interlocking.helpers import FOLDER, SCENARIOS

_MOST_TRAINS = 6


def _shuttles(document):
    for i, section in enumerate(document["section"]):
        ends = section["from"], section["to"]
        for way, (start, end) in enumerate((ends, ends[::-1])):
            calls = [{"at": start, "dep": f"08:0{way}"}, {"at": end, "arr": f"08:0{way + 6}"}]
            yield {"number": str(900 + 2 * i + way), "calls": calls}


@cache
def _lines():
    """With their ready-made plans written out and a short timetable, so that both are spoilt too."""
    documents = []
    for name in (*bundled_names(), *map(str, sorted((FOLDER / "lines").glob("*.toml")))):
        line = load_line(name)
        document = document_of(line)
        document["plan"] = json.loads(msgspec.json.encode(line.plans))
        document["train"] = (document.get("train") or list(_shuttles(document)))[:_MOST_TRAINS]
        documents.append(document)
    plans = {"plan": json.loads(msgspec.json.encode(list(ready_made_plans().values())))}
    return documents, Trees([*documents, plans])


def line(random):
    documents, trees = _lines()
    return saved(tomli_w.dumps(trees.spoil(random.choice(documents), random)), random)


def _words(text):
    return [re.findall(r'"[^"]*"|\S+', step) for step in text.splitlines() if step.strip()[:1] not in "#"]


def _spoilt_steps(text, random):
    rows = spoil_rows(_words(text), random, list(VERBS))
    return "\n".join(" ".join(map(str, row)) for row in rows)


def scenario(random):
    """Playing stops at the first step that fails, so it is often the last steps that are spoilt."""
    steps = random.choice(SCENARIOS).read_text("utf-8").splitlines()
    first = random.randrange(len(steps)) if random.random() < 0.8 else 0
    kept = re.sub(r"(?m)^run .*", "run 3m", "\n".join(steps[:first]))
    spoilt = _spoilt_steps("\n".join(steps[first : first + 4] if first else steps), random)
    return saved(kept + "\n" + re.sub(r"(?m)^run \d+[hm].*", "run 3m", spoilt) + "\nrun 5m\n", random)


@cache
def _exercises():
    documents = [tomllib.loads(path.read_text("utf-8")) for path in sorted(EXERCISES.glob("*.toml"))]
    return documents, Trees(documents)


def exercise(random):
    documents, trees = _exercises()
    document = random.choice(documents) | {"limit": "5m"}
    if random.random() < 0.5:
        return saved(tomli_w.dumps(trees.spoil(document, random)), random)
    document = json.loads(json.dumps(document))
    tables = (document, *document.get("event", ()), *document["goal"], document.get("wrong_move", {}))
    scripts = [(table, key) for table in tables for key in ("start", "do", "when", "expect") if key in table]
    table, key = random.choice(scripts)
    table[key] = _spoilt_steps(table[key], random)
    return saved(tomli_w.dumps(document), random)


@cache
def _timetables():
    exported = as_csv(load_line("helsingoer-gilleleje"), "en").decode("utf-8-sig")
    grid = [*_cells(GRID), ["", "Track", "1", "2"], ["Days", "", "mon-fri", "6, 7"]]
    ordered = [[*row, order] for row, order in zip(_cells(ROWS), ("Order", *"123123"), strict=True)]
    return _cells(ROWS), ordered, grid, list(zip(*grid, strict=True)), _cells(exported)[:25]


def _cells(text):
    return list(csv.reader(io.StringIO(text)))


def _as_csv(rows, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue()


def _timetable(random):
    return spoil_rows(random.choice(_timetables()), random)


def csv_file(random):
    declared = f"sep={random.choice(';,x ' + chr(34))}\n" if random.random() < 0.05 else ""
    return saved(declared + _as_csv(_timetable(random), random.choice(",;\t")), random)


def _sometimes_damaged(archive, random):
    """The archive itself, or one of the files in it."""
    if (luck := random.random()) > 0.3:
        return archive
    if luck < 0.15:
        return spoil_bytes(archive, random)
    with zipfile.ZipFile(io.BytesIO(archive)) as opened:
        files = {name: opened.read(name) for name in opened.namelist()}
    name = max(files, key=lambda name: len(files[name]) * random.random())
    return packed(files | {name: spoil_bytes(files[name], random)})


def _for_a_workbook(rows, random):
    def cell(value):
        if isinstance(value, str) and re.fullmatch(r"[01]\d:[0-5]\d", value) and random.random() < 0.5:
            return datetime.time.fromisoformat(value)
        return value.replace("\0", "") if isinstance(value, str) else value

    return [[cell(value) for value in row] for row in rows]


def xlsx_file(random):
    return _sometimes_damaged(xlsx(_for_a_workbook(_timetable(random), random)), random)


def ods_file(random):
    return _sometimes_damaged(ods({"Plan": _for_a_workbook(_timetable(random), random)}), random)


def xpln(random):
    sheets = meeting()
    for name in random.sample(list(sheets), random.choice((1, 1, 3))):
        sheets[name] = _for_a_workbook(spoil_rows(sheets[name], random), random)
    return _sometimes_damaged(ods(sheets), random)


def gtfs(random):
    files = FEED | {
        "frequencies.txt": "trip_id,start_time,end_time,headway_secs\nt2,06:00:00,07:00:00,1200\n"
    }
    for name in random.sample(list(files), random.choice((1, 1, 2))):
        files[name] = saved(_as_csv(spoil_rows(_cells(files[name]), random)), random)
        if random.random() < 0.05:
            del files[name]
    return _sometimes_damaged(packed(files), random)


@cache
def whole_export():
    """Its lines, parsed."""
    when, head, lines = datetime.datetime(2026, 1, 1, tzinfo=datetime.UTC), EMPTY, []
    for sequence, entry_count in enumerate((0, 2, 0, 1, 3)):
        last = head.last_entry + entry_count
        numbers, digest = range(head.last_entry + 1, last + 1), head.hash
        entries = (EntryLink(1, n, sequence, 0, when, *["å"] * 12, *[None] * 7) for n in numbers)
        for link in (*entries, RecordLink(1, sequence, 0, when, 1, "{}", "a", "ring", "", last)):
            digest = link_hash(digest, link)
            lines.append(link_line(link, digest))
        head = Head(sequence, last, digest)
    return [json.loads(each) for each in (heading_line(1, "Åby", EMPTY, head), *lines)]


def _as_json(value):
    return json.dumps(value, default=str).replace(json.dumps(math.inf), "1e999")


def export(random):
    lines = list(whole_export())
    for _ in range(random.choice((1, 1, 2, 4))):
        at = random.randrange(len(lines))
        lines[at] = Trees(whole_export()).spoil(lines[at], random)
    if random.random() < 0.4:
        lines = list(whole_export()) if random.random() < 0.5 else lines
        rearrange(lines, random)
    return saved("\n".join(map(_as_json, lines)), random)
