"""Makes up timetables, and prints them in the ways that railways do."""

import csv
import io
from itertools import accumulate, zip_longest
from random import Random
from typing import NamedTuple

from interlocking.layout.model import WEEKDAYS
from interlocking.layout.timetable import to_ms

NAMES = (
    *("Nørreby", "Søvang", "Åkær", "Lille Mølle", "St. Hedinge", "Bad Tölz", "Västra Ås", "Kirke Hyllinge"),
    *("Havnen", "Tirstrup", "Mandal", "Frihavn Ø", "Upper Sutton", "Ans", "Tolne", "Ry"),
)
# Train, station, arrival, departure, their short forms, days, from and to.
WORDS = {
    "da": ("Tog", "Station", "Ankomst", "Afgang", "ank.", "afg.", "Kører", "Fra", "Til"),
    "no": ("Tog nr", "Stasjon", "Ankomst", "Avgang", "ank", "avg", "Dager", "Fra", "Til"),
    "sv": ("Tåg", "Station", "Ankomst", "Avgång", "ank", "avg", "Går", "Från", "Till"),
    "de": ("Zug", "Bahnhof", "Ankunft", "Abfahrt", "an", "ab", "Verkehrstage", "Von", "Nach"),
    "en": ("Train", "Station", "Arrival", "Departure", "arr", "dep", "Days", "From", "To"),
}
DAYS = {
    WEEKDAYS: ("Dagligt", "Alle dager", "Dagligen", "täglich", "Daily"),
    WEEKDAYS[:5]: ("mandag til fredag", "man-fre", "måndag–fredag", "Mo bis Fr", "Mon to Fri"),
    WEEKDAYS[:6]: ("Ikke søndage", "Daglig unntatt søndag", "Ej söndagar", "täglich außer So", "Not Sundays"),
    WEEKDAYS[5:]: ("Lørdage og søndage", "lør, søn", "Lör- och söndagar", "Sa+So", "Saturdays and Sundays"),
    WEEKDAYS[6:]: ("Søn- og helligdage", "Søndager", "Söndagar", "Sonn- und Feiertage", "Sundays only"),
}
CLOCKS = {
    "08:05": lambda h, m: f"{h:02}:{m:02}",
    "8.05": lambda h, m: f"{h}.{m:02}",
    "0805": lambda h, m: f"{h:02}{m:02}",
    "8 05": lambda h, m: f"{h} {m:02}",
    "8:05 am": lambda h, m: f"{h % 12 or 12}:{m:02} {'ap'[h >= 12]}m",
}


class Train(NamedTuple):
    number: str
    days: tuple
    calls: dict  # arrival and departure in seconds, by station, in the order of the run
    is_down: bool


class Timetable(NamedTuple):
    kms: dict
    trains: list

    def one_way(self, is_down):
        return list(self.kms)[:: 1 if is_down else -1], [t for t in self.trains if t.is_down == is_down]


def timetable(random, halves):
    names = random.sample(NAMES, random.randint(3, 7))
    kms = dict(zip(names, accumulate([0, *(random.randint(25, 90) for _ in names[1:])]), strict=True))
    kms = {name: tenths / 10 for name, tenths in kms.items()}
    first, with_days, trains = random.choice((1, 11, 101, 1201, 4411)), random.random() < 0.6, []
    for is_down in (True, False):
        starts = sorted(random.sample(range(5 * 60, 24 * 60, 7), random.randint(2, 4)))
        for count, start in enumerate(starts):
            way = names[:: 1 if is_down else -1]
            if count and random.random() < 0.3:
                way = way[1:] if random.random() < 0.5 else way[:-1]
            stops = [n for n in way if not count or n in (way[0], way[-1]) or random.random() < 0.8]
            now, calls = start * 60, {}
            for before, name in zip([None, *stops], stops, strict=False):
                now += 60 * round(abs(kms[name] - kms[before]) * 1.3 + 1) if before else 0
                now += 30 * (bool(before) and halves and random.random() < 0.3)
                wait = 60 * random.choice((0, 0, 1, 4)) * (name not in (stops[0], stops[-1]))
                calls[name], now = (now % 86400, (now + wait) % 86400), now + wait
            days = random.choice(list(DAYS)) if with_days else WEEKDAYS
            trains.append(Train(str(first + 2 * count + (not is_down)), days, calls, is_down))
    return Timetable(kms, trains)


class Time(str):
    """A cell that holds a time, so that it can be found and spoilt."""

    train = station = ""


class Printer:
    """One house style, drawn at random."""

    def __init__(self, seed):
        self.random = random = Random(seed)
        self.language = random.choice(list(WORDS))
        self.train, self.station, self.arrival, self.departure, *words = WORDS[self.language]
        self.arr, self.dep, self.runs, self.start, self.end = words
        self.clock = random.choice(list(CLOCKS))
        self.without_hours = self.clock in ("08:05", "8.05") and random.random() < 0.3
        self.with_marks = self.clock in ("08:05", "8.05") and random.random() < 0.4
        self.with_km = random.random() < 0.5
        self.bar, self.filler = random.choice(("|", "|", "–", "")), random.choice(("", "", "…", "-"))
        self.days_in_footnotes = random.random() < 0.3
        self.title = random.choice(([], [["Køreplan 2026"], []], [["Valid from 1 June 2026"]]))
        self.prefix = random.choice(("", "", f"{self.train} "))
        self.timetable = timetable(random, halves=self.clock != "8:05 am" and random.random() < 0.3)
        self.with_days = any(train.days != WEEKDAYS for train in self.timetable.trains)

    def days(self, train):
        return DAYS[train.days][list(WORDS).index(self.language)]

    def km(self, name):
        written = f"{self.timetable.kms[name]:.1f}"
        return [written if self.language == "en" else written.replace(".", ",")] * self.with_km

    def time(self, train, name, side):
        """`side` is 0 for the arrival and 1 for the departure."""
        stops = list(train.calls)
        if name not in stops:
            kms = sorted(self.timetable.kms[each] for each in (stops[0], stops[-1]))
            return self.bar if kms[0] < self.timetable.kms[name] < kms[1] else self.filler
        if (name, side) in ((stops[0], 0), (stops[-1], 1)):
            return self.filler
        seconds = train.calls[name][side]
        text = CLOCKS[self.clock](seconds // 3600, seconds // 60 % 60)
        if self.without_hours and name != stops[0]:
            before = train.calls[stops[stops.index(name) - 1]][1]
            text = text[-3:] if before // 3600 == seconds // 3600 else text
        text += "½" * bool(seconds % 60)
        if self.with_marks and self.random.random() < 0.15:
            text = self.random.choice(("x{}", "{}x", "{} *", "{} b)")).format(text)
        cell = Time(text)
        cell.train, cell.station = train.number, name
        return cell

    def sides(self, name, trains):
        """The rows that a station needs, as the side that each train shows there."""
        if any(len(set(train.calls.get(name, ()))) > 1 for train in trains):
            return [lambda train: int(not train.is_down), lambda train: int(train.is_down)]
        return [lambda train: int(name != list(train.calls)[-1])]

    def heads(self, trains):
        rows = [[self.prefix + train.number for train in trains]]
        if self.with_days and self.days_in_footnotes:
            rows.append(["ABCDE"[list(DAYS).index(train.days)] for train in trains])
        elif self.with_days:
            rows.append([self.days(train) for train in trains])
        return rows

    def footnotes(self):
        notes = ["x Stops on request", "* Steam engine", "b) No bicycles"] * self.with_marks
        if self.with_days and self.days_in_footnotes:
            notes += sorted(
                {f"{'ABCDE'[list(DAYS).index(t.days)]} = {self.days(t)}" for t in self.timetable.trains}
            )
        return [[], *([note] for note in notes)]

    def table(self, names, right, left=()):
        """Trains to the left of the stations are read downwards, and those to the right then upwards."""
        is_one_way = len({train.is_down for train in (*left, *right)}) == 1
        trains = [t._replace(is_down=t.is_down or is_one_way) for t in (*left, *right)]
        labelled = is_one_way and self.language != "no"
        corner = [[*["km"] * self.with_km, self.station], [*[""] * self.with_km, self.runs]]
        cut = len(left)
        rows = [
            [*head[:cut], *label, *[""] * labelled, *head[cut:]]
            for label, head in zip(corner, self.heads(trains), strict=False)
        ]
        for name in names:
            sides = self.sides(name, trains)
            for count, side in enumerate(sides):
                is_arrival = count < len(sides) - 1 or (name == names[-1] and len(sides) == 1)
                label = [*self.km(name), name]
                label = [""] * len(label) if count and labelled else label
                times = [self.time(train, name, side(train)) for train in trains]
                rows.append(
                    [*times[:cut], *label, *[self.arr if is_arrival else self.dep] * labelled, *times[cut:]]
                )
        return rows

    def tables(self):
        return [self.table(*self.timetable.one_way(is_down)) for is_down in (True, False)]

    def calls(self):
        heading = [self.train, *["km"] * self.with_km, self.station, self.arrival, self.departure]
        rows, once = [heading + [self.runs] * self.with_days], self.random.random() < 0.5
        for train in self.timetable.trains:
            for count, name in enumerate(train.calls):
                number, days = ("", "") if count and once else (train.number, self.days(train))
                times = (self.time(train, name, side) for side in (0, 1))
                rows.append([number, *self.km(name), name, *times, *[days] * self.with_days])
        return rows

    def legs(self):
        rows = [
            [self.train, self.start, self.departure, self.end, self.arrival, *[self.runs] * self.with_days]
        ]
        for train in self.timetable.trains:
            for a, b in zip(train.calls, list(train.calls)[1:], strict=False):
                days = [self.days(train)] * self.with_days
                rows.append([train.number, a, self.time(train, a, 1), b, self.time(train, b, 0), *days])
        return rows

    def up_and_down(self):
        trains = sorted(self.timetable.trains, key=lambda train: int(train.number))
        return self.table(list(self.timetable.kms), trains)

    def mirrored(self):
        names, down = self.timetable.one_way(True)
        return self.table(names, self.timetable.one_way(False)[1], down)

    def stacked(self):
        down, up = self.tables()
        return [*down, *[[]] * self.random.randint(0, 1), *up]

    def side_by_side(self):
        down, up = self.tables()
        gap = [""] * self.random.randint(0, 1)
        return [[*(a or [""] * len(down[0])), *gap, *(b or ())] for a, b in zip_longest(down, up)]

    def trains_as_rows(self):
        rows = []
        for is_down in (True, False):
            names, trains = self.timetable.one_way(is_down)
            trains = [train._replace(is_down=True) for train in trains]
            columns = [
                [label, *head]
                for label, head in zip((self.train, self.runs), self.heads(trains), strict=False)
            ]
            for name in names:
                sides = self.sides(name, trains)
                labels = (f"{name} {self.arr}", f"{name} {self.dep}") if len(sides) > 1 else (name,)
                for label, side in zip(labels, sides, strict=True):
                    columns.append([label, *(self.time(train, name, side(train)) for train in trains)])
            rows += [*map(list, zip(*columns, strict=True)), []]
        return rows

    def two_columns_a_train(self):
        rows = []
        for is_down in (True, False):
            names, trains = self.timetable.one_way(is_down)
            for label, head in zip((self.train, self.runs), self.heads(trains), strict=False):
                rows.append([*[""] * self.with_km, label, *(cell for each in head for cell in (each, ""))])
            rows.append([*["km"] * self.with_km, self.station, *(self.arr, self.dep) * len(trains)])
            for name in names:
                rows.append([*self.km(name), name, *(self.time(t, name, s) for t in trains for s in (0, 1))])
            rows.append([])
        return rows

    def printed(self, layout):
        return [*self.title, *getattr(self, layout)(), *self.footnotes()]

    def as_csv(self, rows):
        text = io.StringIO()
        csv.writer(text, delimiter=self.random.choice(",;\t")).writerows(rows)
        return text.getvalue().encode()


LAYOUTS = (
    "calls",
    "legs",
    "up_and_down",
    "mirrored",
    "stacked",
    "side_by_side",
    "trains_as_rows",
    "two_columns_a_train",
)


def as_meant(timetable):
    return {train.number: (set(train.days), list(train.calls.items())) for train in timetable.trains}


def as_read(line):
    """Without the stations that a train runs through."""
    names = {post.id: post.name for post in line.posts}
    return {
        train.number: (
            set(train.days),
            [
                (names[call.at], (to_ms(call.arr or call.dep) // 1000, to_ms(call.dep or call.arr) // 1000))
                for call in train.calls
                if call.arr or call is train.calls[0]
            ],
        )
        for train in line.trains
    }
