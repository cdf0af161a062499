"""Nothing that can be sent makes the server fail. `--hypothesis-profile=explore` searches for longer."""

import json
from contextlib import contextmanager, suppress
from copy import deepcopy
from io import BytesIO
from urllib.parse import quote, urlencode

import msgspec
import pytest
from django.core.handlers.asgi import ASGIRequest
from django.db import transaction
from django.http.multipartparser import MultiPartParserError
from django.test import Client
from django.test.client import encode_multipart
from django.urls import resolve, reverse
from hypothesis import given, settings
from hypothesis import strategies as st

from blokpost.server.malformed_requests import is_well_formed
from frontend.editor_wire import Draft
from interlocking import engine
from interlocking.commands import SetClock, SetMode, SignOn
from interlocking.vocabulary.seats import kind_of
from interlocking.vocabulary.terms import Mode
from journals.log import as_json
from operations import tasks, wire
from operations.commands import submission
from operations.models import Role, User
from operations.people import members, tokens
from operations.sockets import parsing
from tests.frontend.good_forms import changes
from tests.frontend.pages import Html, browser_of
from tests.frontend.world import route_names
from tests.operations.every_seat import SEATS, STAFF_SEATS, railway_with_every_seat
from tests.operations.examples import EVERY_COMMAND
from tests.operations.helpers import Player, everything_stored, live, plain
from tests.security import hostile

NAMES = [*SEATS, "b", "p", "z", "fc", "a>b", "b>a", "b>z", "101", "1", "12:00"]
IN_NO_FORM = "page before after format copy line learner entry record at seat next remove left right post"

pytestmark = pytest.mark.usefixtures("any_rate")
fewer_examples = settings(max_examples=settings().max_examples // 2)  # where each is several requests


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def spoiled(good, values, more_names=()):
    """The mapping, with a few of its values replaced or added."""
    names = st.sampled_from(sorted({*good, *more_names}))
    return st.dictionaries(names, values, min_size=1, max_size=2).map(lambda changed: good | changed)


@st.composite
def edge_commands(draw):
    """A verb and a seat that may give it, with values at the edges of what its fields allow."""
    example = draw(st.sampled_from(EVERY_COMMAND))
    command = plain(example)
    for field in msgspec.inspect.type_info(type(example)).fields:
        if draw(st.booleans()):
            command[field.encode_name] = draw(st.sampled_from(hostile.edges_of(field.type, NAMES)))
    return draw(st.sampled_from([seat for seat in SEATS if kind_of(seat) in example.given_by])), command


@st.composite
def mangled(draw, envelope):
    """JSON text, wrong in its values, its shape or its very characters."""
    command = plain(draw(st.sampled_from(EVERY_COMMAND)))
    message = envelope | {"command": draw(st.just(command) | spoiled(command, hostile.json_values))}
    message = draw(st.just(message) | spoiled(message, hostile.json_values, ["more"]))
    text = json.dumps(message, ensure_ascii=draw(st.booleans()))
    cut = draw(st.integers(0, len(text)))
    return draw(st.sampled_from([text, text, text[:cut], text[:cut] + draw(hostile.texts) + text[cut:]]))


@given(mangled({"type": "command", "id": "some-id-1", "seat": "a"}))
def test_a_socket_message_is_read_or_refused_with_an_answer_that_can_be_sent(text):
    message = parsing.parse(text)

    assert not isinstance(message, wire.Answer) or message.refusal.outcome == "invalid"
    assert msgspec.json.decode(as_json(message), type=type(message)) == message


def test_a_command_at_the_edge_of_its_schema_is_decided_and_can_be_shown(db):
    railway = railway_with_every_seat()
    ann = Player(railway)
    for seat in STAFF_SEATS:
        ann.do(seat, SignOn())
    ann.do("instructor", SetMode(Mode.EXAM))  # in which most gets through

    @fewer_examples
    @given(st.lists(edge_commands(), min_size=1, max_size=3))
    def send(commands):
        with undone():
            for number, (seat, command) in enumerate(commands):
                sent = {"type": "command", "id": f"some-id-{number}", "seat": seat, "command": command}
                message, before = parsing.parse(json.dumps(sent)), everything_stored()
                if isinstance(message, wire.Submit):
                    message = submission.submit(railway.pk, ann.credential, message)
                assert (message.refusal is None) == (everything_stored() != before)
                if message.refusal is None:
                    network, state, _ = live(railway)
                    assert all(as_json(engine.view(network, state, each)) for each in {"instructor", seat})

    send()


def test_a_clock_that_all_but_stands_still_has_no_deadline(busy_railway):
    ann = Player(busy_railway)
    for rate, has_a_deadline in ((5e-324, False), (1e-300, False), (0.5, True)):
        ann.do("instructor", SetClock(rate))
        tasks.advance(busy_railway.pk)  # which finds the deadline
        busy_railway.refresh_from_db()
        assert (busy_railway.due_uptime_ms is not None) == has_a_deadline


def test_the_api_answers_any_body_address_and_token_in_json(railway):
    program = Client(
        headers={"Authorization": f"Bearer {tokens.issue(railway, 'Robot', 'instructor', None)}"}
    )

    @fewer_examples
    @given(mangled({"id": "some-id-1"}), hostile.texts)
    def send(body, text):
        escaped = escape(text)
        with undone():
            responses = (
                program.post("/api/v1/commands/", body.encode(errors="surrogatepass"), "application/json"),
                program.get(f"/api/v1/journal/?after={escaped}"),
                program.get(f"/api/v1/views/{escaped}/"),
                program.get("/api/v1/line/", headers={"Authorization": f"Bearer {text}"}),
            )
        for response in responses:
            assert (response.status_code in (200, 400, 401, 403, 404, 409), bool(response.json())) == (
                True,
                True,
            )

    send()


def escape(text):
    return quote(text, safe="", errors="surrogatepass")


@pytest.fixture
def all_powerful(world):
    User.objects.filter(pk=world.signaller.user.pk).update(is_administrator=True)
    members.add(world.railway, world.signaller.user, list(Role))
    return world.signaller.user


def test_no_form_query_or_address_breaks_a_page(world, all_powerful):
    paths, good = {route: world.path(route) for route in sorted(route_names())}, changes(world)
    good["sign-in"] = {"username": "otto", "password": "a guess"}
    browser, own_names = browser_of(all_powerful), {}
    signed_in = deepcopy(browser.cookies)

    def names_on(route):
        if route not in own_names:
            page = browser.get(paths[route])
            fields = Html(page).elements if "html" in page["Content-Type"] else []
            own_names[route] = {found["name"] for tag, found in fields if "name" in found and tag != "meta"}
        return own_names[route]

    @fewer_examples
    @given(st.sampled_from(list(paths)), st.data())
    def send(route, data):
        browser.cookies = deepcopy(signed_in)
        names = st.sampled_from([names_on(route) or ["next"], IN_NO_FORM.split()])
        fields = data.draw(spoiled(good.get(route, {}), hostile.texts, data.draw(names)))
        form, path = urlencode(fields, doseq=True, errors="surrogatepass"), paths[route]
        numbers = {name: value for name, value in resolve(path).kwargs.items() if isinstance(value, int)}
        if numbers and data.draw(st.integers(0, 5)) == 5:
            large = st.sampled_from([number for number in hostile.NUMBERS if str(number).isdigit()])
            path = reverse(route, kwargs=resolve(path).kwargs | data.draw(spoiled(numbers, large)))
        elif data.draw(st.integers(0, 5)) == 5:
            path = f"{path.rstrip('/').rpartition('/')[0]}/{escape(data.draw(hostile.texts))}/"
        with undone():
            assert browser.get(f"{path}?{form}").status_code < 500
            assert browser.post(path, form, "application/x-www-form-urlencoded").status_code < 500

    send()


def test_no_request_breaks_the_editor(world, all_powerful):
    browser = browser_of(all_powerful)
    good = {"document": json.loads(world.saved_line.document), "id": world.saved_line.pk, "revision": 1}
    values = st.sampled_from([*hostile.NUMBERS, "c", "csv"]) | hostile.json_values
    documents = st.just(good["document"]) | spoiled(good["document"], hostile.json_values, ["more"])

    @fewer_examples
    @given(
        st.sampled_from(["save", "check", "progress", "plan", "download"]),
        documents.flatmap(lambda d: spoiled(good | {"document": d}, values, Draft.__struct_fields__)),
    )
    def send(action, draft):
        with undone():
            response = browser.post(reverse("editor-action", args=[action]), draft, "application/json")
        assert response.status_code in (200, 422)

    send()


PARAMETERS = ["charset=", "charset*=", "a*=", "a*0*=", "a*1=", "boundary="]
CHARSETS = ["utf-8", "UTF8", "latin1", "utf-7", "unicode_escape", "idna", "hex", "undefined", "bogus"]


@given(
    st.lists(
        st.tuples(*map(st.sampled_from, (PARAMETERS, CHARSETS, ["", "''%41", "''%2B2AA-"]))), max_size=2
    ),
    st.sampled_from([1, 1000, 1001]),
)
def test_a_request_that_is_passed_on_to_django_is_read_as_text(parameters, fields):
    content_type = "; ".join(["multipart/form-data; boundary=edge", *map("".join, parameters)])
    form = encode_multipart("edge", {"name": r"+2AA-\ud800"})
    scope = {
        "method": "POST",
        "path": "/",
        "query_string": b"&".join([b"a=1"] * fields),
        "headers": [(b"content-type", content_type.encode()), (b"content-length", b"%d" % len(form))],
    }
    assert parameters or is_well_formed(scope) == (fields <= 1000)
    if is_well_formed(scope):
        request = ASGIRequest(scope, BytesIO(form))
        with suppress(MultiPartParserError):  # which Django answers with 400
            assert all(value.startswith(r"+2AA-\ud800") for value in request.POST.getlist("name"))
