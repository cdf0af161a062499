"""A station's track plan as a line file gives it.

A plan lies with its line ends to the left and right, and is turned round where the line needs it. Points name
what each of their three legs joins: other points, a track, or a line end.
"""

from typing import Annotated, Literal

from msgspec import Meta, Struct

MOST_TRACKS = 12

Label = Annotated[str, Meta(pattern=r"\A[A-Za-z0-9]{1,4}\Z")]
Box = Literal["I", "II", "III", "IV"]
Side = Literal["left", "right"]

# A route is named by its line end's letter and its track: A2 is the entry from the left to track 2.
LINE_ENDS = {
    "left.in": "A",
    "right.in": "B",
    "branch.in": "C",
    "left.out": "D",
    "right.out": "E",
    "branch.out": "F",
}


# On single track one rail is both ends, and a plan calls it "left", "right" or "branch".
RAILS = (*LINE_ENDS, "left", "right", "branch")
_MOST_ROUTES = len(LINE_ENDS) * MOST_TRACKS

RouteNames = Annotated[tuple[str, ...], Meta(max_length=_MOST_ROUTES)]


class Table(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    pass


class Points(Table, frozen=True):
    id: Label
    toe: str
    plus: str  # the leg that they normally lie for
    minus: str
    box: Box | None = None


class Derailer(Table, frozen=True):
    id: Label
    track: Label
    box: Box | None = None


class LevelCrossing(Table, frozen=True):
    id: Label
    side: Side
    box: Box | None = None


class RouteChange(Table, frozen=True):
    """Overrides what is derived for one route."""

    id: Annotated[str, Meta(max_length=5)]
    locks: dict[Label, Literal["+", "-", "free"]] = {}
    conflicts: RouteNames = ()
    allows: RouteNames = ()


class Plan(Table, frozen=True):
    id: Annotated[str, Meta(pattern=r"\A[a-z0-9-]{1,40}\Z")]
    tracks: Annotated[tuple[Label, ...], Meta(min_length=1, max_length=MOST_TRACKS)]  # from top to bottom
    sidings: Annotated[tuple[Label, ...], Meta(max_length=MOST_TRACKS)] = ()
    points: Annotated[tuple[Points, ...], Meta(max_length=30)] = ()
    # Each a line end that runs straight into a track.
    links: Annotated[tuple[tuple[str, Label], ...], Meta(max_length=len(RAILS))] = ()
    derailers: Annotated[tuple[Derailer, ...], Meta(max_length=MOST_TRACKS)] = ()
    crossings: Annotated[tuple[LevelCrossing, ...], Meta(max_length=12)] = ()
    routes: Annotated[tuple[RouteChange, ...], Meta(max_length=_MOST_ROUTES)] = ()
