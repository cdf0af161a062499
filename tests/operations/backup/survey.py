"""What a database holds, as plain JSON that means the same in every version and on every server.

The kept releases' expected values have this form, so add to it but change nothing in it.
As a program it migrates the database that the environment names, and prints its survey.
"""

import json
import sys

import msgspec


def survey():
    from operations.models import Railway, SavedLine, User

    return {
        "railways": {railway.name: of_railway(railway) for railway in Railway.objects.order_by("pk")},
        "accounts": {str(user.pk): [user.name, user.is_guest] for user in User.objects.all()},
        "saved_lines": [
            [line.name, json.loads(line.document)] for line in SavedLine.objects.order_by("name")
        ],
    }


def of_railway(railway):
    from journals import search
    from journals.models import JournalEntry, RefusedCommand, Report
    from journals.verification import verify
    from operations.models import Attempt
    from operations.state import situations, states

    verdict = verify(railway.pk)
    assert verdict.problem is None, verdict.problem
    last = verdict.head.sequence
    replayed = {at: states.at_sequence(railway.pk, at, use_snapshots=False).state for at in (last // 2, last)}
    assert states.at_sequence(railway.pk, last).state == replayed[last], "The snapshot leads to another state"
    assert situations.read(railway.pk).live.state == replayed[last]
    entries = JournalEntry.objects.filter(log_id=railway.pk).order_by("number")
    attempts = Attempt.objects.filter(school=railway).order_by("started_at")
    return {
        "head": list(verdict.head),
        "last_entry": entries.values_list("text_da", flat=True).last(),
        "found_by_word": [
            e.number for e in search.find(railway.pk, search.Filters(words="plombe"), limit=50)
        ],
        "states": {
            str(at): msgspec.to_builtins(state, order="deterministic") for at, state in replayed.items()
        },
        "roles": sorted(map(list, railway.memberships.values_list("user__name", "role"))),
        "refused": RefusedCommand.objects.filter(log_id=railway.pk).count(),
        "reports": [
            msgspec.to_builtins(report.figures)
            for report in Report.objects.filter(log_id=railway.pk).order_by("day", "shift")
        ],
        "attempts": [
            [attempt.exercise.title.en, attempt.learner.name, attempt.is_over, attempt.progress.passed]
            for attempt in attempts
        ],
    }


def differences(expected, found, place=""):
    """Where `found` does not say what `expected` does. A later version may have added keys."""
    if isinstance(expected, dict) and isinstance(found, dict) and expected:
        for key, value in expected.items():
            yield from differences(value, found.get(key, "(missing)"), f"{place}/{key}")
    elif isinstance(expected, list) and isinstance(found, list | tuple) and len(expected) == len(found):
        for index, pair in enumerate(zip(expected, found, strict=True)):
            yield from differences(*pair, f"{place}/{index}")
    elif expected != found:
        yield f"{place}: {found!r} should be {expected!r}"


def work_on(keys):
    """The people of `sample` get in as they did, and every railway runs on."""
    from django.test import Client

    from interlocking.vocabulary.times import MINUTE
    from journals import log
    from journals.verification import verify
    from operations.models import Railway
    from tests.operations.backup.sample import pass_time

    def page(browser, path, **headers):
        response = browser.get(path, headers={"host": "localhost", **headers})
        assert response.status_code == 200, (path, response.status_code)
        return response.content.decode()

    ida, guest = Client(), Client()
    ida.post("/sign-in/", {"username": "ida", "password": keys["password"]}, headers={"host": "localhost"})
    guest.cookies["sessionid"] = keys["session"]
    school = Railway.objects.get(name__startswith="Dobbeltspor")
    assert "Søren" in page(ida, "/accounts/")
    assert "Søren" in page(ida, f"/railways/{school.pk}/interventions/")
    assert json.loads(page(ida, f"/railways/{school.pk}/replay/frame/?record=150"))["sequence"] == 150
    assert "Søren" in page(guest, f"/railways/{school.attempts.get(is_over=True).pk}/debrief/")
    assert school.name in page(Client(), f"/join/{keys['link']}/")
    assert "Modelbanen" in page(Client(), "/api/v1/railway/", authorization=f"Bearer {keys['token']}")

    before = log.stored_head(school.pk)
    for railway in Railway.objects.all():
        pass_time(railway, MINUTE // 2)
        assert verify(railway.pk).problem is None
    assert verify(school.pk, through=before.hash).head > before


if __name__ == "__main__":
    from blokpost.installation import startup

    with startup.django_ready():
        startup.migrate()
        print(json.dumps(survey()))
        work_on(json.loads(sys.argv[1]))
