"""Station sheets and duty booklets, to print and hand out."""

from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from frontend import guards
from interlocking import engine
from interlocking.console.sheets import booklets, first_midnight_ms, station_sheet
from interlocking.console.timetable import weekday
from interlocking.core.situation import Situation
from interlocking.layout import Network
from interlocking.layout.model import WEEKDAYS
from interlocking.vocabulary.seats import LOBBY, Actor
from interlocking.vocabulary.times import DAY
from journals import log


@guards.members
@require_safe
def sheets(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    """`station` or `duty` names the one to print, or is empty for all of them."""
    opening, _ = log.opening(visit.railway.pk)
    line, network = opening.line, Network(opening.line)
    first_day = WEEKDAYS[(WEEKDAYS.index(line.first_day) + opening.at_ms // DAY) % len(WEEKDAYS)]
    day = next((each for each in WEEKDAYS if each == request.GET.get("day")), first_day)
    station, duty = request.GET.get("station"), request.GET.get("duty")
    stations, duties = [post for post in line.posts if post.is_station], booklets(network, day)
    chosen = [post.id for post in stations if station in ("", post.id)]
    shown = [booklet for booklet in duties if duty in ("", booklet.name)]
    if (station and not chosen) or (duty and not shown):
        raise Http404
    midnight_ms = first_midnight_ms(line, day)
    state = engine.start(network, opening.mode, midnight_ms, opening.rate)
    situation = Situation(network, state, Actor(LOBBY), midnight_ms)
    differs = any(len(train.days) < len(WEEKDAYS) for train in line.trains)
    return visit.render(
        request,
        "frontend/sheets/printed.html" if chosen or shown else "frontend/sheets/list.html",
        day=day,
        day_name=weekday(network, midnight_ms),
        days=[(each, weekday(network, first_midnight_ms(line, each))) for each in WEEKDAYS] * differs,
        stations=stations,
        duties=duties,
        sheets=[station_sheet(situation, post) for post in chosen],
        booklets=shown,
    )
