import secrets

import jsonschema
import pytest
from django.db import OperationalError
from django.test import Client

from frontend.api import urls, views
from frontend.api.schema import openapi
from interlocking.commands import SignOn
from operations.models import ApiToken, Role
from operations.people import members, tokens
from operations.railways.starting import create_railway
from tests.operations.helpers import QUIET_LINE, Player, entries


class Program:
    """Every answer that it gets is held to the published schema."""

    def __init__(self, railway, seat):
        self.token = tokens.issue(railway, "Robot", seat, None)
        self._client = Client(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {self.token}"})

    def _checked(self, path, method, response):
        listed = "/api/v1/views/{seat}/" if path.startswith("views/") else f"/api/v1/{path.partition('?')[0]}"
        responses = openapi()["paths"][listed][method]["responses"]
        described = responses.get(str(response.status_code), responses["default"])
        schema = described["content"]["application/json"]["schema"] | {"components": openapi()["components"]}
        jsonschema.Draft202012Validator(schema).validate(response.json())
        return response.status_code, response.json()

    def get(self, path):
        return self._checked(path, "get", self._client.get(f"/api/v1/{path}"))

    def post(self, body):
        return self._checked(
            "commands/", "post", self._client.post("/api/v1/commands/", body, "application/json")
        )

    def do(self, verb, id=None, **fields):
        status, answer = self.post({"id": id or secrets.token_hex(8), "command": {"verb": verb, **fields}})
        return status, answer["refusal"] and answer["refusal"]["rule"]


def test_a_seats_token_works_that_seat_and_sees_no_other(railway):
    program = Program(railway, "a")
    assert program.get("railway/")[1]["seat"] == "a"
    assert [program.get(path)[0] for path in ("views/lobby/", "views/a/", "journal/")] == [200, 403, 403]
    assert program.do("clear", track="a>b") == (403, "not-your-seat")
    assert program.do("sign-on") == (200, None)
    assert [program.do("clear", track="a>b", id="twice-sent") for _ in range(2)] == [(200, None)] * 2
    assert program.do("block", track="a>b")[0] == 409
    assert program.do("set-clock", rate=2) == (403, "not-this-seats-job")
    Player(railway).do("p", SignOn())
    statuses = [program.get(f"views/{seat}/")[0] for seat in ("a", "p", "instructor", "nowhere")]
    assert statuses == [200, 403, 403, 404]
    assert {(line["post"], line["person"]) for line in program.get("journal/")[1]["lines"]} == {
        ("a", "Robot")
    }


def test_a_reading_token_sees_everything_and_changes_nothing(world):
    program = Program(world.railway, "")
    assert [program.get(path)[0] for path in ("line/", "views/instructor/", "views/a.master/")] == [200] * 3
    page = program.get("journal/?after=3")[1]
    assert [line["number"] for line in page["lines"]] == [
        entry.number for entry in entries(world.railway)[3:]
    ]
    assert program.get(f"journal/?after={page['next_after']}")[1]["lines"] == []
    assert program.get("journal/?after=-1")[0] == 400
    assert program.do("sign-on") == (403, "server.token")


def test_a_token_on_a_socket_cannot_name_another_seat(railway):
    player = Player(railway)
    _, player.credential = tokens.presented(f"bearer {Program(railway, 'a').token}")
    assert player.ask("p", SignOn()).refusal.rule == "server.token"


def test_a_program_is_no_person_on_a_live_railway(db):
    program = Program(create_railway(QUIET_LINE, name="Live", created_by=None, live=True, rate=2), "a.master")
    program.do("sign-on")
    assert program.do("order", post="p", track="a>b", act="release-lock") == (403, "only-a-person")
    assert program.do("order", post="p", track="a>b", act="hold") == (200, None)


@pytest.mark.parametrize(
    "body", ["", "[", '{"id": "x"}', '{"id": "12345678", "command": {"verb": "fly"}}', " " * 9000]
)
def test_a_bad_body_is_answered_with_its_cause(railway, body):
    status, answer = Program(railway, "a").post(body)
    assert (status, answer["refusal"]["outcome"]) == (400, "invalid")


def test_without_a_good_token_nothing_opens_and_a_cookie_is_none(world):
    program = Program(world.railway, "")
    tokens.revoke(ApiToken.objects.latest("pk"))
    for header in ("", "Bearer", f"Bearer {program.token}", f"Bearer {ApiToken.objects.first().digest}"):
        for path, methods in openapi()["paths"].items():
            send = getattr(world.instructor.browser, next(iter(methods)))
            assert send(path.format(seat="lobby"), headers={"Authorization": header}).status_code == 401


def test_with_the_database_away_the_answer_is_still_json(railway, monkeypatch):
    def fail(_):
        raise OperationalError("connection refused")

    program = Program(railway, "a")
    monkeypatch.setattr(tokens, "presented", fail)
    assert (program.get("railway/")[0], program.do("sign-on")) == (503, (503, "server.not-saved"))


def test_too_many_requests_are_turned_away(railway, settings):
    settings.COMMANDS_PER_S = 1
    views._allowance.cache_clear()
    program = Program(railway, "")
    assert 429 in [program.get("railway/")[0] for _ in range(6)]


def test_the_schema_is_public_and_lists_every_address(client):
    schema = client.get("/api/v1/openapi.json").json()
    routes = {f"/api/{each.pattern}".replace("<str:seat>", "{seat}") for each in urls.urlpatterns[1:-1]}
    assert schema["paths"].keys() == routes
    assert {"ClientMessage", "ServerMessage", "ReportPassed"} <= schema["components"]["schemas"].keys()
    assert r"\\A" not in client.get("/api/v1/openapi.json").text


def test_a_token_is_shown_once_and_is_not_among_the_people(world):
    browser, path = world.instructor.browser, world.path("tokens")
    assert "blokpost_" in browser.post(path, {"name": "Display", "seat": "instructor"}, follow=True).text
    assert "blokpost_" not in browser.get(path).text
    assert "Display" not in [member.user.name for member in members.roll(world.railway)]
    with pytest.raises(Exception, match="last instructor"):
        members.set_roles(world.railway, world.instructor.user, [Role.SIGNALLER])
