"""A report's figures as they are shown, the same on a page and on paper."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from django.utils.translation import gettext as _

from interlocking.vocabulary.times import MINUTE
from journals.figures import LATENESS_MS, Figures, Period, whole_minutes
from journals.models import Report
from journals.rows import Reader


@dataclass(frozen=True)
class Chart:
    title: str
    bars: Sequence[tuple[str, int]]
    upright: bool  # hours stand side by side; names need a line each
    alarming: bool = False

    @property
    def most(self) -> int:
        return max((value for _label, value in self.bars), default=0)


def period_name(period: Period) -> str:
    if period.shift:
        return _("Day %(day)s, shift %(hours)s") % {"day": period.day + 1, "hours": period.clock_span}
    return _("Day %(day)s") % {"day": period.day + 1}


def key_figures(figures: Figures) -> list[tuple[str, str]]:
    on_time = figures.on_time_percent
    return [
        (_("Trains"), str(figures.trains)),
        (_("On time"), "–" if on_time is None else f"{on_time} %"),
        (_("Never left"), str(figures.never_left)),
        (_("Station distance"), _("%(minutes)s min") % {"minutes": figures.distance_minutes}),
        (_("Interventions"), str(figures.interventions)),
        (_("Findings"), str(figures.findings)),
        (_("Refused attempts"), str(figures.refused)),
    ]


def charts(report: Report, reader: Reader) -> list[Chart]:
    figures = report.figures
    hours = [f"{hour % 24:02}" for hour in report.period.hours]

    def hourly(title: str, counts: Sequence[int], *, alarming: bool) -> Chart:
        return Chart(title, list(zip(hours, counts, strict=True)), upright=True, alarming=alarming)

    distances = [(reader.name_of(t), whole_minutes(ms)) for t, ms in figures.distance_ms_by_track.items()]
    arrivals = list(zip(_lateness_classes(), figures.arrivals, strict=True))
    arrivals += [(_("The train never left"), figures.missed_arrivals)] if figures.missed_arrivals else []
    return [
        hourly(_("Trains running, hour by hour"), figures.trains_by_hour, alarming=False),
        Chart(_("Punctuality: arrivals at stations"), arrivals, upright=False),
        Chart(_("Minutes under station distance"), sorted(distances), upright=False, alarming=True),
        hourly(_("Interventions, hour by hour"), figures.interventions_by_hour, alarming=True),
        hourly(_("Findings, hour by hour"), figures.findings_by_hour, alarming=True),
    ]


def _lateness_classes() -> list[str]:
    limits = [limit_ms // MINUTE for limit_ms in LATENESS_MS]
    return [
        _("Less than %(minutes)s min late") % {"minutes": limits[0]},
        *(_("%(least)s–%(most)s min late") % {"least": a, "most": b - 1} for a, b in pairwise(limits)),
        _("%(minutes)s min or more") % {"minutes": limits[-1]},
    ]
