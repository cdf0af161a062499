"""The pages for a railway's hardware and its API tokens."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django_stubs_ext import StrOrPromise

from frontend import guards
from frontend.forms.base import posted
from frontend.forms.outside import AddressesForm, DevicesForm, TokenForm
from hardware import payloads
from hardware.devices import Device, Kind, Topics, devices
from hardware.failures import Failure, read_trouble
from interlocking import engine
from interlocking.equipment.live.text import LINK
from interlocking.vocabulary.hardware import Link
from operations.links.sharing import move_hardware
from operations.models import Wiring
from operations.people import tokens
from operations.state import situations
from operations.state.states import Live

_WHOSE_PASSWORD = ("broker_port", "broker_username", "broker_authority")
_NEW_SECRET = "new-token"
_FAILURES: dict[Failure | None, StrOrPromise] = {
    Failure.REFUSED: gettext_lazy("Nothing listens on that port. Check the port, and that the program runs."),
    Failure.UNKNOWN_NAME: gettext_lazy("No machine has that name. Check its spelling, or give its address."),
    Failure.NO_ANSWER: gettext_lazy("The machine does not answer. Check the address and the network."),
    Failure.CERTIFICATE: gettext_lazy("Its certificate is not trusted, or is made out to another name."),
    Failure.NOT_TLS: gettext_lazy("It does not use TLS on that port."),
    Failure.HUNG_UP: gettext_lazy("It closed the connection. Check the port, and whether it uses TLS."),
    Failure.IN_USE: gettext_lazy("Another railway uses the same broker and prefix:"),
}


def _wiring(visit: guards.Visit) -> Wiring:
    return Wiring.objects.filter(pk=visit.railway.pk).first() or Wiring(railway=visit.railway)


def _saved(request: HttpRequest, visit: guards.Visit, columns: dict[str, object]) -> HttpResponse:
    Wiring.objects.update_or_create(railway=visit.railway, defaults=columns)
    messages.success(request, _("Saved. It takes effect in a moment."))
    return redirect("hardware", visit.railway.pk)


@guards.hardware_managers
def hardware(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    wiring, live = _wiring(visit), situations.read(visit.railway.pk).live
    form = DevicesForm(posted(request), live.network, wiring)
    if form.is_valid():
        return _saved(request, visit, form.columns())
    troubles = {Link.BROKER: wiring.broker_trouble, Link.MRCLOCK: wiring.clock_trouble}
    causes = {link: read_trouble(trouble) for link, trouble in troubles.items()}
    links = [
        (state, LINK[link][state], _FAILURES.get(causes[link][0]), causes[link][1])
        for link, state in live.state.outside.links.items()
    ]
    context = {"form": form, "links": links, "is_live": live.state.live, "posts": _topics(live, wiring)}
    return visit.render(request, "frontend/outside/hardware.html", **context)


def _topics(live: Live, wiring: Wiring) -> dict[str, list[tuple[Device, str, str]]]:
    """For each post: its devices, each with its topic and its state."""
    network, state, _ = live
    topics = Topics(network, wiring.topic_prefix, wiring.own_ids)
    outputs = payloads.outputs(network, state, wiring.aspects)
    outputs |= {
        Device(Kind.SENSOR, name): each.reading.upper() for name, each in state.outside.sensors.items()
    }
    found: dict[str, list[tuple[Device, str, str]]] = {post.name: [] for post in network.line.posts}
    for post, device in devices(network):
        row = device, topics.of[device], outputs.get(device, "–")
        found.setdefault(network.posts[post].name if post else "Blokpost", []).append(row)
    return found


@guards.hardware_managers
def addresses(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    if not visit.user.is_administrator:  # they make the server connect to other machines
        raise PermissionDenied
    wiring = _wiring(visit)
    form = AddressesForm(posted(request), wiring)
    if not form.is_valid():
        return visit.render(request, "frontend/outside/addresses.html", form=form)
    chosen = form.cleaned_data
    with transaction.atomic():
        for rival in form.rivals:
            move_hardware(rival, visit.railway.pk)
        if not (chosen["broker_password"] or _could_disclose_the_password(_wiring(visit), chosen)):
            del chosen["broker_password"]
        return _saved(request, visit, chosen | {"broker_trouble": "", "clock_trouble": ""})


def _could_disclose_the_password(old: Wiring, new: dict[str, object]) -> bool:
    same_host = str(new["broker_host"]).lower() == old.broker_host.lower()
    elsewhere = not same_host or any(new[name] != getattr(old, name) for name in _WHOSE_PASSWORD)
    return elsewhere or (old.broker_tls and not new["broker_tls"])


@guards.teachers
def api_tokens(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    network = situations.read(visit.railway.pk).live.network
    form, key = TokenForm(posted(request), network), f"{_NEW_SECRET}-{visit.railway.pk}"
    if form.is_valid():
        # It is shown by the next request, so that reloading that page makes no second token.
        request.session[key] = tokens.issue(visit.railway, created_by=visit.user, **form.cleaned_data)
        return redirect("tokens", visit.railway.pk)
    secret = request.session.pop(key, None)
    issued = visit.railway.api_tokens.select_related("user", "created_by").order_by("-user__is_active", "-pk")
    rows = [(token, engine.seat_title(network, token.seat) if token.seat else None) for token in issued]
    return visit.render(request, "frontend/outside/tokens.html", form=form, secret=secret, tokens=rows)


@guards.teachers
def revoke_token(request: HttpRequest, visit: guards.Visit, token_id: int) -> HttpResponse:
    token = get_object_or_404(visit.railway.api_tokens, pk=token_id)
    if request.method != "POST":
        return visit.render(request, "frontend/outside/revoke_token.html", token=token)
    tokens.revoke(token)
    messages.success(request, _("The token is revoked."))
    return redirect("tokens", visit.railway.pk)
