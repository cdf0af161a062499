"""Tells what kind of file it has been given, and makes a line of it."""

import re
from pathlib import PurePath
from typing import NamedTuple

from msgspec.structs import replace

from importing import archives, gtfs, sheets, xpln
from importing.drafts import DraftTrain, check_trains
from importing.inference import doubled_where_trains_meet, infer_line
from importing.limits import MAX_UPLOAD_BYTES, MEGABYTE, MOST_CONFLICTS_TOLD
from importing.line_files import document_of, text_of
from importing.report import NOWHERE, Level, Note, Place, Refused, Report, too_many
from importing.sections import build_line
from importing.stations import with_plans
from importing.tables import read_timetable
from importing.trains import Fitter
from importing.wording import as_sentence, translated
from interlocking.files import MAX_FILE_BYTES
from interlocking.layout import Line, Network
from interlocking.layout.meetings import conflicts
from interlocking.layout.model import TimetabledTrain
from interlocking.layout.stays import is_stay
from interlocking.layout.timetable import services_of
from interlocking.layout.validation import first_problem
from interlocking.vocabulary.text import joined

_EMPTY = translated("The file is empty.")
_NO_TRAINS = translated("None of the file's trains can run on the line.")
_REPLACED = translated("The line's train {train} is replaced by the file's with the same number.")
_MORE_CONFLICTS = translated("There are at least {count} more conflicts, which `blokpost check` lists.")
_REASONS_GIVEN = 3


class Options(NamedTuple):
    line: Line | None = None  # that the timetable is for
    replace: bool = False  # the line's own trains are dropped
    route: str = ""  # of a GTFS feed
    day: str = ""


class Imported(NamedTuple):
    line: Line
    text: str  # of its line file
    notes: tuple[Note, ...]


def check_size(byte_count: int) -> None:
    if byte_count > MAX_UPLOAD_BYTES:
        too_many(MAX_UPLOAD_BYTES // MEGABYTE, translated("MB in the file"))


def is_line_file(data: bytes, file_name: str) -> bool:
    return file_name.lower().endswith(".toml") or bool(re.search(rb"(?m)^format *= *1\s", data[:2000]))


def import_file(data: bytes, file_name: str, options: Options | None = None) -> Imported:
    """Raises `Refused`, or gives a line that is valid."""
    check_size(len(data))
    if not data.strip():
        raise Refused(_EMPTY)
    report = Report()
    line = _read(data, sheets.tidy(PurePath(file_name).stem), options or Options(), report)
    if problem := first_problem(line):
        raise Refused(as_sentence(problem.cause))
    text = text_of(document_of(line))
    if len(text.encode()) > MAX_FILE_BYTES:
        too_many(MAX_FILE_BYTES // MEGABYTE, translated("MB in the line file"))
    found = conflicts(Network(line))
    for conflict in found[:MOST_CONFLICTS_TOLD]:
        report.warn(NOWHERE, as_sentence(conflict))
    if len(found) > MOST_CONFLICTS_TOLD:
        report.warn(NOWHERE, _MORE_CONFLICTS, count=len(found) - MOST_CONFLICTS_TOLD)
    return Imported(line, text, report.notes)


def _read(data: bytes, name: str, options: Options, report: Report) -> Line:
    if archives.is_archive(data) and gtfs.is_gtfs(archive := archives.open_archive(data)):
        feed = gtfs.read_gtfs(archive, options.route, options.day, report)
        return _timetabled(feed.name, feed.trains, feed.coordinates, options, report)
    if sheets.is_workbook(data):
        found = sheets.read_workbook(data, xpln.SHEETS)
    else:
        found = [sheets.read_csv(sheets.as_text(data))]
    if not xpln.is_xpln(found):
        return _timetabled(name, read_timetable(found, report), {}, options, report)
    posts, stretches, trains = xpln.read_xpln(found, report)
    for call in (call for train in trains for call in train.calls[1:-1]):
        call.arr = None if call.arr == call.dep else call.arr  # XPLN's way to say that it runs through
    if options.line:
        for call in (call for train in trains for call in train.calls):
            call.at = posts[call.at].name if call.at in posts else call.at
        return _timetabled(name, trains, {}, options, report)
    built = build_line(name, posts, stretches, trains, report)
    line = with_plans(built, posts, trains, report)
    return replace(line, trains=Fitter(line, report, built.ids).fit(trains))


def _timetabled(
    name: str,
    drafts: list[DraftTrain],
    coordinates: dict[str, tuple[float, float]],
    options: Options,
    report: Report,
) -> Line:
    line, ids = (options.line, None) if options.line else infer_line(name, drafts, coordinates, report)
    trains = Fitter(line, report, ids).fit(drafts)
    if not trains:
        reasons = (note for note in report.notes if note.level is Level.LEFT_OUT)
        told = [joined((Place(n.sheet, n.row).text, n.text), ": ") for n in reasons][:_REASONS_GIVEN]
        raise Refused(joined((_NO_TRAINS, *told)))
    if options.line is None:
        return doubled_where_trains_meet(replace(line, trains=trains))
    # Few timetable files name vehicle lists, so a train otherwise keeps the one that it had.
    lists = {train.number: train.formation for train in line.trains}
    trains = tuple(
        t if is_stay(t) else replace(t, formation=t.formation or lists.get(t.number)) for t in trains
    )
    numbers = {number for train in trains for number in _numbers(train)}
    kept = []
    for train in () if options.replace else line.trains:
        if numbers.isdisjoint(_numbers(train)):
            kept.append(train)
        elif train not in trains:
            report.warn(NOWHERE, _REPLACED, train=train.number)
    check_trains(len(numbers) + sum(len(_numbers(train)) for train in kept))
    return replace(line, trains=(*kept, *trains))


def _numbers(train: TimetabledTrain) -> set[str]:
    return {train.number, *(service.number for service in services_of(train))}
