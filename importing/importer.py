"""Tells what kind of file it has been given, and makes a line of it."""

import re
from collections.abc import Mapping, Sequence
from pathlib import PurePath
from typing import Literal, NamedTuple

from msgspec.structs import replace

from importing import archives, file_kinds, gtfs, sheets, xpln
from importing.drafts import DraftCall, DraftPart, DraftTrain, Position, check_trains
from importing.inference import doubled_where_trains_meet, infer_line, request_stops, with_halts
from importing.limits import MAX_UPLOAD_BYTES, MEGABYTE
from importing.line_files import document_of, text_of
from importing.plausibility import check_speeds, lengths_on
from importing.report import NOWHERE, Choices, Note, Place, Refused, Report, too_many
from importing.sections import build_line
from importing.spreadsheets import read_timetable
from importing.stations import way_of_working, with_tracks
from importing.summary import Summary, summary_of
from importing.trains import Fitter
from importing.turns import with_turns_of
from importing.wording import as_sentence, translated
from interlocking.files import MAX_FILE_BYTES
from interlocking.layout import Line, LineError, Network, parse_line
from interlocking.layout.meetings import conflicts
from interlocking.layout.model import TimetabledTrain
from interlocking.layout.shunting_duties import is_shunting_duty
from interlocking.layout.timetable import services_of, to_ms
from interlocking.layout.turns import KINDS
from interlocking.layout.validation import first_problem
from interlocking.vocabulary.text import joined
from interlocking.vocabulary.times import SECOND

_EMPTY = translated("The file is empty.")
_NO_TRAINS = translated("None of the file's trains can run on the line.")
_MORE_CONFLICTS = translated("There are at least {count} more conflicts, which `blokpost check` lists.")
_A_LINE_ALREADY = translated("This is a line file already. Name a line to add its trains to.")
_UNHEEDED = translated("The answer to “{text}” is not used, since nothing in the file asks for it.")
_CONFLICTS_TOLD = 5


class Options(NamedTuple):
    line: Line | None = None  # that the timetable is for
    replace: bool = False  # the line's own trains are dropped
    route: str | Sequence[str] = ""  # of a GTFS feed
    day: str = ""
    answers: Mapping[str, str] | None = None  # by the options of the questions
    stations: Literal["simple", "frames"] = "frames"  # how those of an XPLN workbook are worked


class Imported(NamedTuple):
    line: Line
    text: str  # of its line file
    notes: tuple[Note, ...]


class Outcome(NamedTuple):
    imported: Imported
    summary: Summary
    choices: Choices


class _Read(NamedTuple):
    line: Line
    trains: tuple[TimetabledTrain, ...]  # those of the file


def check_size(byte_count: int) -> None:
    if byte_count > MAX_UPLOAD_BYTES:
        too_many(MAX_UPLOAD_BYTES // MEGABYTE, translated("MB in the file"))


def is_line_file(data: bytes, file_name: str) -> bool:
    return file_name.lower().endswith(".toml") or bool(re.search(rb"(?m)^format *= *1\s", data[:2000]))


def import_file(data: bytes, file_name: str, options: Options | None = None) -> Imported:
    """Raises `Refused`, or gives a line that is valid."""
    return outcome_of(data, file_name, options or Options()).imported


def outcome_of(data: bytes, file_name: str, options: Options) -> Outcome:
    """`import_file`, with what came in and what the user may say to have it read otherwise."""
    report = Report(options.answers)
    try:
        line, trains = _read(data, file_name, options, report)
        if problem := first_problem(line):
            raise Refused(as_sentence(problem.cause))
    except Refused as refusal:
        if refusal.question:
            report.questions.setdefault(refusal.question.option, refusal.question)
        refusal.choices = report.choices
        raise
    text = text_of(document_of(line))
    if len(text.encode()) > MAX_FILE_BYTES:
        too_many(MAX_FILE_BYTES // MEGABYTE, translated("MB in the line file"))
    if found := conflicts(Network(line)):
        more = len(found) - _CONFLICTS_TOLD
        told = [*map(as_sentence, found[:_CONFLICTS_TOLD]), *[_MORE_CONFLICTS.fill(count=more)] * (more > 0)]
        report.warn(NOWHERE, joined(told))
    for option in report.unheeded:
        report.warn(NOWHERE, _UNHEEDED, text=option)
    return Outcome(Imported(line, text, report.notes), summary_of(line, trains, options.line), report.choices)


def _read(data: bytes, file_name: str, options: Options, report: Report) -> _Read:
    check_size(len(data))
    if not data.strip():
        raise Refused(_EMPTY)
    name = sheets.tidy(PurePath(file_name).stem)
    file_kinds.check_beginning(data)
    if archives.is_archive(data):
        if gtfs.is_gtfs(archive := archives.open_archive(data)):
            routes = [options.route] if isinstance(options.route, str) else options.route
            feed = gtfs.read_gtfs(archive, routes, options.day, report)
            return _timetabled(feed.name, feed.trains, feed.coordinates, options, report)
        file_kinds.check_archive(archive, data)
    if sheets.is_workbook(data):
        found = sheets.read_workbook(data, xpln.SHEETS)
    elif is_line_file(data, file_name):
        return _timetabled(name, _trains_of_a_line_file(data, options.line), {}, options, report)
    else:
        found = [sheets.read_csv(sheets.as_text(data, file_name))]
    if not xpln.is_xpln(found):
        return _timetabled(name, read_timetable(found, report), {}, options, report)
    posts, stretches, trains = xpln.read_xpln(found, report)
    for call in (call for train in trains for call in train.calls[1:-1]):
        call.arr = None if call.arr == call.dep else call.arr  # XPLN's way to say that it runs through
    if options.line:
        called = {key: post.name for key, post in posts.items()}
        for call in (call for train in trains for call in train.calls):
            call.at = called.get(call.at, call.at)
        for part in (part for train in trains for part in train.parts):
            part.start, part.end = called.get(part.start, part.start), called.get(part.end, part.end)
        return _added(options.line, _fitted(options.line, None, trains, report), options.replace, report)
    built = build_line(name, posts, stretches, trains, report)
    line = with_tracks(built, posts, trains, report, way_of_working(report, options.stations) == "simple")
    fitted = Fitter(line, report, built.ids).fit(trains)
    return _Read(replace(line, trains=fitted), fitted)


def _trains_of_a_line_file(data: bytes, onto: Line | None) -> list[DraftTrain]:
    if onto is None:
        raise Refused(_A_LINE_ALREADY)
    try:
        line = parse_line(data, "")
    except LineError as error:
        raise Refused(as_sentence(error.cause), Place("", error.line)) from None
    # Two lines may have one id for different stations, so an id counts only where the name is the same.
    same = {(post.id, post.name) for post in onto.posts}
    called = {post.id: post.id if (post.id, post.name) in same else post.name for post in line.posts}

    def seconds(time: str | None) -> int | None:
        return to_ms(time) // SECOND if time else None

    def draft_of(train: TimetabledTrain) -> DraftTrain:
        draft = DraftTrain(NOWHERE, train.number, [], train.days, train.goods, train.formation or "")
        draft.every, draft.until = seconds(train.every), seconds(train.until)
        draft.name, draft.classes = train.name or "", list(train.classes)
        draft.max_speed, draft.max_axles = train.max_speed, train.max_axles
        for call in train.calls:
            times = seconds(call.arr), seconds(call.dep)
            draft.calls.append(
                DraftCall(NOWHERE, called[call.at], *times, call.track or "", remark=call.remark or "")
            )
        for kind, part in ((key, each) for key in KINDS for each in getattr(train, key)):
            ends, times = (
                (called.get(part.start, ""), called.get(part.end, "")),
                (seconds(part.begins), seconds(part.ends)),
            )
            draft.parts.append(
                DraftPart(NOWHERE, kind, part.name, *ends, *times, part.place, part.remark or "")
            )
        return draft

    return list(map(draft_of, line.trains))


def _fitted(
    line: Line, ids: Mapping[str, str] | None, drafts: list[DraftTrain], report: Report
) -> tuple[TimetabledTrain, ...]:
    trains = Fitter(line, report, ids).fit(drafts)
    if not trains:
        raise report.refusal(_NO_TRAINS)
    return trains


def _timetabled(
    name: str, drafts: list[DraftTrain], coordinates: dict[str, Position], options: Options, report: Report
) -> _Read:
    if options.line:
        trains = _fitted(options.line, None, drafts, report)
        check_speeds(options.line, trains, lengths_on(options.line), report)
        return _added(options.line, trains, options.replace, report)
    line, ids, lengths = infer_line(name, drafts, coordinates, report)
    trains = _fitted(line, ids, drafts, report)
    check_speeds(line, trains, lengths, report)
    line = doubled_where_trains_meet(with_halts(replace(line, trains=trains), request_stops(drafts, ids)))
    return _Read(line, line.trains)


def _added(line: Line, trains: tuple[TimetabledTrain, ...], instead: bool, report: Report) -> _Read:
    old = {train.number: train for train in line.trains}
    trains = tuple(_in_place_of(old[t.number], t, report) if t.number in old else t for t in trains)
    numbers = {number for train in trains for number in _numbers(train)}
    kept = [train for train in line.trains if not instead and numbers.isdisjoint(_numbers(train))]
    check_trains(len(numbers) + sum(len(_numbers(train)) for train in kept))
    return _Read(replace(line, trains=(*kept, *trains)), trains)


def _in_place_of(old: TimetabledTrain, new: TimetabledTrain, report: Report) -> TimetabledTrain:
    formation = None if is_shunting_duty(new) else new.formation or old.formation
    return with_turns_of(old, replace(new, formation=formation), report)


def _numbers(train: TimetabledTrain) -> set[str]:
    return {train.number, *(service.number for service in services_of(train))}
