"""Each request shows a token, which says what railway it is about. Cookies count for nothing here."""

import time
from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any, NamedTuple

import msgspec
from django.conf import settings
from django.db import Error as DatabaseError
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.views.decorators.csrf import csrf_exempt

from frontend.api import model
from frontend.api.schema import openapi
from interlocking import engine
from interlocking.vocabulary.refusal import Outcome
from interlocking.vocabulary.seats import INSTRUCTOR, LOBBY
from journals.models import JournalEntry
from operations import metrics, refusals
from operations.commands import submission
from operations.commands.allowance import Allowance
from operations.models import Railway
from operations.people import throttling, tokens
from operations.railways import presence
from operations.rights import credentials
from operations.rights.credentials import Credential
from operations.sockets import parsing, stamps
from operations.state import news, situations
from operations.wire import MAX_MESSAGE_BYTES, Answer, Submit

_STATUSES = {Outcome.INVALID: 400, Outcome.UNAUTHORISED: 403, Outcome.LOCKED: 409, Outcome.FORBIDDEN: 409}
_act_decoder = msgspec.json.Decoder(model.Act)


class Bearer(NamedTuple):
    railway_id: int
    credential: Credential


def _json(value: object, status: int = 200, **headers: str) -> HttpResponse:
    return HttpResponse(msgspec.json.encode(value), "application/json", status, headers=headers)


def _failure(status: int, error: str, **headers: str) -> HttpResponse:
    return _json(model.Failure(error), status, **headers)


@lru_cache(maxsize=1000)
def _allowance(credential: Credential) -> Allowance:
    return Allowance(settings.COMMANDS_PER_S)


def _wrong_token(request: HttpRequest) -> HttpResponse:
    if throttling.WRONG_TOKENS.admit(throttling.address_of(request)):
        cause = "Send a token that is not revoked, as `Authorization: Bearer TOKEN`."
        return _failure(401, cause, **{"WWW-Authenticate": "Bearer"})
    cause = "Too many wrong tokens have come from this address. A good one still works."
    return _failure(429, cause, **{"Retry-After": str(throttling.PERIOD.seconds)})


def _admit(request: HttpRequest) -> Bearer | HttpResponse:
    found = tokens.presented(request.headers.get("Authorization", ""))
    if found is None:
        return _wrong_token(request)
    bearer = Bearer(*found)
    if not _allowance(bearer.credential).spend():
        return _failure(429, refusals.TOO_FAST.text.en, **{"Retry-After": "1"})
    caller = credentials.identify(bearer.credential, bearer.railway_id)
    if not (caller and caller.roles):
        return _wrong_token(request)
    presence.note_heard({(bearer.railway_id, bearer.credential.user_id)})
    return bearer


def _endpoint(method: str) -> Callable[[Callable[..., HttpResponse]], Callable[..., HttpResponse]]:
    def guard(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
        @csrf_exempt
        @wraps(view)
        def guarded(request: HttpRequest, **arguments: Any) -> HttpResponse:
            if request.method != method:
                return _failure(405, f"Use {method}.", Allow=method)
            try:
                bearer = _admit(request)
                return view(request, bearer, **arguments) if isinstance(bearer, Bearer) else bearer
            except DatabaseError:
                if method == "POST":
                    return _json(Answer(None, None, refusals.NOT_SAVED), 503)
                return _failure(503, "The database cannot be used. Try again.")

        return guarded

    return guard


def schema(request: HttpRequest) -> HttpResponse:
    return _json(openapi())


@csrf_exempt
def nowhere(request: HttpRequest) -> HttpResponse:
    return _failure(404, "There is no such address. /api/v1/openapi.json lists them.")


@_endpoint("GET")
def about(request: HttpRequest, bearer: Bearer) -> HttpResponse:
    now, name = situations.read(bearer.railway_id), Railway.objects.get(pk=bearer.railway_id).name
    seat = bearer.credential.token_seat or None
    return _json(
        model.About(bearer.railway_id, name, now.live.state.live, seat, now.live.head.sequence, now.reading)
    )


@_endpoint("GET")
def line(request: HttpRequest, bearer: Bearer) -> HttpResponse:
    return _json(situations.read(bearer.railway_id).live.network.line)


@_endpoint("GET")
def seat_view(request: HttpRequest, bearer: Bearer, seat: str) -> HttpResponse:
    now = situations.read(bearer.railway_id)
    network, state, head = now.live
    if seat not in (LOBBY, INSTRUCTOR) and not engine.has_seat(network, state, seat):
        return _failure(404, "There is no such seat.")
    if not bearer.credential.may_watch(state, seat):
        return _failure(403, "A seat's token sees the lobby, and its own seat once it has signed on.")
    return _json(model.SeatView(head.sequence, now.reading, engine.view(network, state, seat)))


@_endpoint("GET")
def journal(request: HttpRequest, bearer: Bearer) -> HttpResponse:
    after = request.GET.get("after", "0")
    if not (after.isascii() and after.isdigit() and len(after) < 16):
        return _failure(400, "`after` must be an entry's number.")
    network, state, head = situations.read(bearer.railway_id).live
    entries = JournalEntry.objects.filter(
        log_id=bearer.railway_id, number__gt=after, number__lte=head.last_entry
    )
    if seat := bearer.credential.token_seat:
        if not bearer.credential.may_watch(state, seat):
            return _failure(403, "A seat's token reads its journals once it has signed on.")
        if seat != INSTRUCTOR:
            own = [Q(book=book, post=post or "") for book, post in news.journals_of(network, seat)]
            entries = entries.filter(Q(*own, _connector=Q.OR)) if own else entries.none()
    lines = tuple(map(news.as_line, entries.order_by("number")[: model.MOST_LINES]))
    full = len(lines) == model.MOST_LINES
    return _json(model.JournalPage(lines, lines[-1].number if full else max(head.last_entry, int(after))))


@_endpoint("POST")
def commands(request: HttpRequest, bearer: Bearer) -> HttpResponse:
    arrived_at = time.monotonic()
    act = parsing.decode(request.read(MAX_MESSAGE_BYTES + 1), _act_decoder)
    if isinstance(act, Answer):
        return _json(act, 400)
    message = Submit(act.id, bearer.credential.token_seat or LOBBY, act.command)
    try:
        answer = submission.submit(bearer.railway_id, bearer.credential, message, stamps.expiry(arrived_at))
    except DatabaseError:
        answer = Answer(act.id, None, refusals.NOT_SAVED)
    metrics.command_answered(answer, arrived_at)
    if answer.refusal is refusals.NOT_SAVED:
        return _json(answer, 503)
    return _json(answer, _STATUSES[answer.refusal.outcome] if answer.refusal else 200)
