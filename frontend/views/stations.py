"""A station's diagram, locking table and operating plan, to print and hang in its boxes."""

from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from frontend import guards
from interlocking import engine
from interlocking.console.operating_plan import operating_plan
from interlocking.console.station_model import Diagram
from interlocking.core.wording import capital, element_name, seat_title
from interlocking.layout import Network
from journals import log

# In the drawing's own units: the spacing of two tracks, and the room for names round them.
_SPACING, _SIDE, _TOP = 50, 20, 40


@guards.members
@require_safe
def station_plan(request: HttpRequest, visit: guards.Visit, post: str) -> HttpResponse:
    opening, _ = log.opening(visit.railway.pk)
    network = Network(opening.line)
    station = network.stations.get(post)
    at_rest = engine.start(network, opening.mode, opening.at_ms, opening.rate)
    shown = engine.view(network, at_rest, station.master).station if station else None
    if station is None or shown is None:
        raise Http404
    elements = [
        (element.id, capital(element_name(element)), seat_title(network, element.seat))
        for element in station.elements.values()
    ]
    return visit.render(
        request,
        "frontend/stations/plan.html",
        name=station.post.name,
        drawing=_drawing(shown.diagram),
        elements=elements,
        routes=operating_plan(network, station),
    )


def _drawing(diagram: Diagram) -> dict[str, object]:
    def place(x: float, y: float) -> tuple[int, int]:
        return round(_SIDE + _SPACING * x), round(_TOP + _SPACING * y)

    right, bottom = place(diagram.width, diagram.height)
    return {
        "width": right + _SIDE,
        "height": bottom + _TOP,
        "rails": [(rail.state, [place(*point) for point in rail.through]) for rail in diagram.rails],
        "marks": [
            (mark, *place(mark.x, mark.y), "start" if mark.x < diagram.width / 2 else "end")
            for mark in diagram.marks
        ],
    }
