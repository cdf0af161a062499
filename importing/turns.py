"""Fits the turns of engines, wagons and drivers to a train whose calls are settled."""

from collections.abc import Callable, Iterator

from msgspec.structs import replace

from importing.drafts import DraftPart, DraftTrain
from importing.report import NOWHERE, Report
from importing.times import clock
from importing.wording import translated
from interlocking.layout.model import MOST_CLASSES, MOST_PARTS, TimetabledTrain, TurnPart
from interlocking.layout.turns import KINDS, calls_of

_OFF_ITS_WAY = translated(
    "Train {train}: “{text}” does not run between two of its stations, and is left out."
)
_TOO_MANY = translated("Train {train}: “{text}” is left out, since a train has room for no more of them.")


def with_turns(
    train: TimetabledTrain, draft: DraftTrain, id_of: Callable[[str], str | None], report: Report
) -> TimetabledTrain:
    def fitted(kind: str) -> Iterator[TurnPart]:
        for count, part in enumerate(part for part in draft.parts if part.kind == kind):
            found = _part(train, part, id_of)
            if found and count < MOST_PARTS:
                yield found
            else:
                report.left_out(
                    part.place, _TOO_MANY if found else _OFF_ITS_WAY, train=draft.number, text=part.name
                )

    return replace(
        train,
        name=draft.name or None,
        classes=tuple(dict.fromkeys(draft.classes))[:MOST_CLASSES],
        max_speed=draft.max_speed,
        max_axles=draft.max_axles,
        **{kind: tuple(fitted(kind)) for kind in KINDS},
    )


def _part(train: TimetabledTrain, draft: DraftPart, id_of: Callable[[str], str | None]) -> TurnPart | None:
    """With nothing that the train's own calls say already."""
    start, end = (id_of(at) if at else None for at in (draft.start, draft.end))
    begins, ends = (None if time is None else clock(time) for time in (draft.begins, draft.ends))
    part = TurnPart(
        name=draft.name,
        start=start,
        end=end,
        begins=begins,
        ends=ends,
        place=draft.position,
        remark=draft.remark or None,
    )
    found = calls_of(train, part)
    if found is None or (draft.start and not start) or (draft.end and not end):
        return None
    first, last = (train.calls[place] for place in found)
    needless = {
        "begins": draft.kind != "duties" or begins == (first.arr or first.dep),
        "ends": draft.kind != "duties" or ends == (last.dep or last.arr),
        "start": True,
        "end": True,
    }
    for key in filter(needless.get, needless):
        shorter = replace(part, **{key: None})
        part = shorter if calls_of(train, shorter) == found else part
    return part


def with_turns_of(old: TimetabledTrain, new: TimetabledTrain, report: Report) -> TimetabledTrain:
    """Few timetable files have more than times, so a train that is replaced keeps what else it had."""
    remarks = {call.at: call.remark for call in old.calls}
    is_same_way = [call.at for call in old.calls] == [call.at for call in new.calls]
    kept = (
        (call.remark for call in old.calls) if is_same_way else (remarks.get(call.at) for call in new.calls)
    )
    calls = tuple(
        replace(call, remark=call.remark or remark) for call, remark in zip(new.calls, kept, strict=True)
    )
    changes = {
        key: getattr(new, key) or getattr(old, key) for key in ("name", "classes", "max_speed", "max_axles")
    }
    for kind in (kind for kind in KINDS if not getattr(new, kind)):
        changes[kind] = tuple(part for part in getattr(old, kind) if calls_of(new, part))
        for part in (part for part in getattr(old, kind) if part not in changes[kind]):
            report.left_out(NOWHERE, _OFF_ITS_WAY, train=new.number, text=part.name)
    return replace(new, calls=calls, **changes)
