"""Reads timetables from sheets: one row for each call, or grids of stations by trains as railways print them.

`calls` reads the first kind. For the second, `blocks` cuts a sheet into tables, `columns` finds what each
column of one holds, and `grids` reads its trains. Both leave the times to `timing` and the days to
`running_days`. Whatever looks like a time and is not read, `reading` names in the report.
"""

from collections.abc import Sequence

from importing.drafts import DraftTrain, check_calls, check_trains
from importing.report import Place, Refused, Report
from importing.sheets import Sheet
from importing.spreadsheets import calls, grids
from importing.spreadsheets.reading import Reading
from importing.spreadsheets.running_days import RunningDays
from importing.wording import translated

_NO_TIMETABLE = translated(
    "No timetable was found. It needs the headings Train, Station, Arrival and Departure, or stations down "
    "the side and train numbers above the times."
)
_EMPTY_SHEET = translated("The sheet holds no timetable.")


def read_timetable(sheets: Sequence[Sheet], report: Report) -> list[DraftTrain]:
    filled = [sheet for sheet in sheets if sheet.rows]
    days = RunningDays(report)
    trains: list[DraftTrain] = []
    for sheet in filled:
        reading = Reading(sheet, len(filled) == 1, days, report)
        try:
            start = calls.start_of_table(reading)
            found = grids.read_grids(reading.rows[:start], reading) + calls.read_calls(
                reading.rows[start:], reading
            )
        finally:  # so that the user can say what its columns are, also when it is refused
            report.excerpts.append(reading.excerpt())
        reading.heed_the_foot(found)
        if not found:
            report.left_out(Place(sheet.name), _EMPTY_SHEET)
        trains += found
        check_trains(len(trains))
    if not trains:
        raise Refused(_NO_TIMETABLE)
    check_calls(sum(len(train.calls) for train in trains))
    return days.settle()
