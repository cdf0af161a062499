"""Remarks, corrections and sign-offs."""

from django.db import OperationalError, connection

from interlocking.commands import Ring
from interlocking.vocabulary.terms import Bell
from journals import log, triggers
from journals.models import JournalEntry
from journals.verification import verify
from operations.state import news
from tests.frontend.pages import Html, text_of
from tests.frontend.test_every_page import assert_no_markup_got_through
from tests.frontend.world import MARKUP
from tests.operations.helpers import entries, live


def form_on(world, route):
    page = Html(world.supervisor.browser.get(world.path(route)))
    return {field["name"]: field["value"] for field in page.all("input", type="hidden")}


def send(world, route, form):
    return world.supervisor.browser.post(world.path(route), form, follow=True)


def console_journal(world, seat):
    return [line.kind for line in news.last_lines(world.railway.pk, live(world.railway), seat)]


def test_a_correction_is_a_new_entry_in_the_same_journal_and_both_stay_visible(world):
    wrong, before = world.intervention, live(world.railway).state
    send(world, "entry", form_on(world, "entry") | {"kind": "correction", "words": f"Not so.\r\n{MARKUP}"})

    (correction,) = entries(world.railway, kind="correction")
    assert (correction.post, correction.book, correction.refers_to) == (wrong.post, wrong.book, wrong.number)
    assert correction.person_name == world.supervisor.user.name
    assert JournalEntry.objects.get(pk=wrong.pk).text_da == wrong.text_da
    assert verify(world.railway.pk).problem is None and live(world.railway).state.tracks == before.tracks
    response = world.supervisor.browser.get(world.path("journals"), {"kind": "intervention"})
    assert wrong.text_en in text_of(response) and f"Not so. {MARKUP}" in text_of(response)
    assert_no_markup_got_through(response)
    assert "correction" in console_journal(world, "a")


def test_a_remark_is_kept_from_the_posts_and_the_railway_runs_on(world):
    send(world, "entry", form_on(world, "entry") | {"kind": "remark", "words": "Well done"})
    world.signaller.do("a", Ring("p", Bell.QUERY))

    assert "remark" in console_journal(world, "instructor") and "remark" not in console_journal(world, "a")
    assert verify(world.railway.pk).problem is None


def test_a_form_sent_twice_is_entered_once_but_new_words_in_it_are_not_lost(world):
    form = form_on(world, "entry") | {"kind": "remark"}
    for words in ("First", "First", "Second"):
        send(world, "entry", form | {"words": words})

    assert [entry.text_en.split()[-1] for entry in entries(world.railway, kind="remark")] == [
        "First",
        "Second",
    ]


def test_words_that_cannot_be_saved_are_given_back(world, monkeypatch):
    form = form_on(world, "entry") | {"kind": "remark"}
    assert "x" * 1001 in text_of(send(world, "entry", form | {"words": "x" * 1001}))

    def full(*_):
        raise OperationalError("disk full")

    monkeypatch.setattr(log, "append", full)
    page = text_of(send(world, "entry", form | {"words": "A long thought"}))

    assert "could not save" in page and "A long thought" in page
    assert not entries(world.railway, kind="remark")


def test_a_sign_off_covers_what_the_supervisor_saw_and_no_more(world):
    form, seen = form_on(world, "report"), live(world.railway).head
    assert "Not signed off" in text_of(world.supervisor.browser.get(world.path("reports")))
    world.signaller.do("a", Ring("p", Bell.QUERY))

    page = text_of(send(world, "report", form | {"words": "In order."}))

    assert f"up to entry {seen.last_entry}, with the head of the chain at {seen.hash}" in page
    assert "had not yet been written. In order." in page
    listed = text_of(world.supervisor.browser.get(world.path("reports")))
    assert f"Signed off by {world.supervisor.user.name} at 07:30" in listed


def test_a_damaged_day_cannot_be_signed_off(world):
    form = form_on(world, "report")
    triggers.remove(connection)
    JournalEntry.objects.filter(number=3).update(person_name="Somebody else")

    assert "Entry 3 has been altered" in text_of(send(world, "report", form))
    assert not entries(world.railway, kind="sign-off")
