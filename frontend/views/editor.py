"""What the line editor asks of the server. Only saving and verifying store anything."""

import json
from collections.abc import Callable

import msgspec
from django.db.models import F
from django.http import Http404, HttpResponse
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_POST

from frontend import guards
from frontend.editor_wire import Checked, Draft, Opened, Redrawn, Saved, Search, Setback
from importing import review
from importing.choices import fitting_plans
from importing.export import FORMATS
from importing.importer import Options, check_size, is_line_file, outcome_of
from importing.limits import MEGABYTE
from importing.line_files import Document, document_of, text_of
from importing.plans import MOST_TRACKS, plainest_plan, plan_for
from importing.report import Refused, too_many
from importing.sketches import Drawn, drawn
from importing.wording import as_sentence, translated
from interlocking.files import MAX_FILE_BYTES
from interlocking.layout import Line, Post
from interlocking.layout.geometry import PlanError
from interlocking.layout.plan_edits import edited
from interlocking.layout.station import Station
from interlocking.vocabulary.text import joined
from journals.wording import file_name, language
from operations.jobs import verifications
from operations.models import User
from operations.sockets.nesting import is_too_deep

MOST_SAVED_LINES = 100

_UNREADABLE = translated("The server cannot read what was sent.")
_FIX_FIRST = translated("Put the line right first:")
_NO_PLAN = translated("A plan needs at least one section, and at most one on one side and two on the other.")
_NOT_DONE = translated("That cannot be done.")
_BUSY = translated("The server is verifying someone else's line. Try again in a while.")
_SAVED_ELSEWHERE = translated("The line has been changed or deleted in another window. Save yours as a copy.")


def _json(answer: object, status: int = 200) -> HttpResponse:
    return HttpResponse(msgspec.json.encode(answer), "application/json", status)


@guards.railway_creators
@require_POST
def act(request: guards.SignedInRequest, action: str) -> HttpResponse:
    if action != "import" and action not in _ACTIONS:
        raise Http404
    try:
        if action == "import":
            return _json(_import(request))
        if request.content_type != "application/json":
            raise Refused(_UNREADABLE)
        answer = _ACTIONS[action](_draft(request.read(MAX_FILE_BYTES + 1)), request.user)
    except Refused as refusal:
        return _json(Setback(refusal.text, refusal.question, refusal.choices), 422)
    return answer if isinstance(answer, HttpResponse) else _json(answer)


def _draft(body: bytes) -> Draft:
    if len(body) > MAX_FILE_BYTES:
        too_many(MAX_FILE_BYTES // MEGABYTE, translated("MB in the line"))
    if is_too_deep(body):
        raise Refused(_UNREADABLE)
    try:
        return msgspec.json.decode(body, type=Draft)
    except (msgspec.DecodeError, UnicodeError):
        raise Refused(_UNREADABLE) from None


def _usable(line: Line | review.Flaw) -> Line:
    if isinstance(line, review.Flaw):
        raise Refused(joined((_FIX_FIRST, line.text)))
    return line


def _import(request: guards.SignedInRequest) -> Opened:
    upload, draft = request.FILES.get("file"), request.FILES.get("draft")
    if upload is None:
        raise Refused(_UNREADABLE)
    check_size(upload.size or 0)
    data, name = upload.read(), upload.name or ""
    if is_line_file(data, name) and not draft:
        return Opened(review.read_line_file(data))
    replace, line = "replace" in request.POST, None
    if draft:
        document = _draft(draft.read(MAX_FILE_BYTES + 1)).document
        found = review.valid(document)
        # A flaw in the trains that are to be replaced is no hindrance.
        line = _usable(
            review.valid(document | {"train": []}) if replace and isinstance(found, review.Flaw) else found
        )
    try:
        answers = msgspec.json.decode(request.POST.get("answers", "{}"), type=dict[str, str])
    except (msgspec.DecodeError, UnicodeError):
        raise Refused(_UNREADABLE) from None
    routes = [route for route in request.POST.getlist("route") if route]
    imported, summary, choices = outcome_of(
        data, name, Options(line, replace, routes, request.POST.get("day", ""), answers, stations="simple")
    )
    return Opened(document_of(imported.line), imported.notes, summary, choices)


def _search(line: Line | review.Flaw) -> Search:
    found = verifications.of(line) if isinstance(line, Line) else None
    if found is None:
        return Search("none")
    if not (verdict := found.verdict):
        return Search("running" if found.is_running else "failed", found.percent)
    told = {key: verdict[key] for key in ("safe", "recoverable", "scenario", "scenario_line")}
    return Search("done", 100, cases=len(verdict["cases"]), stations=len(verdict["stations"]), **told)


def _check(draft: Draft, user: User) -> Checked:
    line = review.valid(draft.document)
    return Checked(review.review(draft.document, line), _search(line))


def _layout(draft: Draft) -> Line | review.Flaw:
    return review.valid(draft.document | {"train": []})


def _verify(draft: Draft, user: User) -> Search:
    line = _usable(_layout(draft))
    try:
        verifications.start(line, user)
    except verifications.Busy:
        raise Refused(_BUSY) from None
    return _search(line)


def _stop(draft: Draft, user: User) -> Search:
    verifications.stop(user)
    return Search("none")


def _post(draft: Draft) -> tuple[Line, Post] | None:
    line = review.layout_of(draft.document)
    return next(((line, post) for post in line.posts if post.id == draft.post), None) if line else None


def _plan(draft: Draft, user: User) -> Document:
    _usable(review.shaped(draft.document | {"train": []}))
    plan = None
    if found := _post(draft):
        tracks = [str(number + 1) for number in range(min(max(draft.tracks or 1, 1), MOST_TRACKS))]
        plan = plan_for(*found, tracks) if draft.tracks else plainest_plan(*found)
    if plan is None:
        raise Refused(_NO_PLAN)
    made: Document = msgspec.to_builtins(plan)
    return made


def _station(draft: Draft) -> tuple[Line, Station] | None:
    found = _post(draft)
    station = found and fitting_plans(*found).get(found[1].plan or "")
    return (found[0], station) if found and station else None


def _sketch(draft: Draft, user: User) -> Drawn | None:
    found = _station(draft)
    return drawn(found[1]) if found else None


def _draw(draft: Draft, user: User) -> Redrawn:
    if not ((found := _station(draft)) and draft.edit):
        raise Refused(_UNREADABLE)
    line, station = found
    try:
        plan = edited(line, station, draft.edit)
    except PlanError as error:
        raise Refused(joined((_NOT_DONE, as_sentence(error.cause)))) from None
    return Redrawn(msgspec.to_builtins(plan), drawn(Station(station.post, plan, line)))


def _download(draft: Draft, user: User) -> HttpResponse:
    """A line file can be had of any draft, so that no work is lost."""
    if draft.format == "toml":
        data = text_of(draft.document).encode()
    else:
        data = FORMATS[draft.format](_usable(review.valid(draft.document)), language())
    disposition = content_disposition_header(
        True, file_name(draft.document.get("name", ""), suffix=draft.format)
    )
    return HttpResponse(data, "application/octet-stream", headers={"Content-Disposition": disposition})


def _save(draft: Draft, user: User) -> Saved:
    name = "".join(filter(str.isprintable, str(draft.document.get("name", ""))))[:80].strip() or "?"
    columns = {"name": name, "document": json.dumps(draft.document), "saved_at": timezone.now()}
    if draft.id is None:
        if user.saved_lines.count() >= MOST_SAVED_LINES:
            too_many(MOST_SAVED_LINES, translated("saved lines with this one"))
        return Saved(user.saved_lines.create(**columns).pk, 1)
    if not user.saved_lines.filter(pk=draft.id, revision=draft.revision).update(
        revision=F("revision") + 1, **columns
    ):
        raise Refused(_SAVED_ELSEWHERE)
    return Saved(draft.id, draft.revision + 1)


_ACTIONS: dict[str, Callable[[Draft, User], object]] = {
    "check": _check,
    "verify": _verify,
    "progress": lambda draft, user: _search(_layout(draft)),
    "stop": _stop,
    "plan": _plan,
    "sketch": _sketch,
    "draw": _draw,
    "download": _download,
    "save": _save,
}
