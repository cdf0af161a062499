"""Exercises on the server: from the button to the debrief."""

import io
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from msgspec.structs import replace
from pypdf import PdfReader

from interlocking import commands as cmd
from interlocking.exercises import bundled
from interlocking.exercises.rehearsal import advised
from interlocking.vocabulary.terms import Bell, Mode, Part
from journals.verification import verify
from operations import refusals
from operations.models import Attempt, HeldSeat, Railway, Role
from operations.people import revocation
from operations.state import states
from operations.training import attempts
from tests.frontend.pages import Html, text_of
from tests.operations.helpers import Player, entries, live
from tests.training.test_exercise_files import EXAMPLE

TRACK = "lyngby>holte"


class Learner(Player):
    def __init__(self, school, name="Søren Ågård"):
        super().__init__(school, name, [Role.SIGNALLER])
        self.school = school

    def start(self, exercise="first-train", mode="exam"):
        form = {"exercise": exercise, "mode": mode}
        console = self.browser.post(f"/railways/{self.school.pk}/exercises/", form)["Location"]
        self.railway = Railway.objects.get(pk=re.search(r"\d+", console)[0])
        return console

    @property
    def attempt(self):
        return Attempt.objects.get(pk=self.railway.pk)

    def page(self, name, reader=None, **query):
        return (reader or self).browser.get(f"/railways/{self.railway.pk}/{name}/", query)

    def finish(self, wall):
        """As the guidance would have it."""
        self.do("instructor", cmd.SetClock(20))

        def over():
            network, state, _ = live(self.railway)
            if advice := advised(network, state, self.attempt.exercise.seats):
                self.do(*advice)
            return self.attempt.is_over

        wall.run_until(over)
        wall.run(1)


@pytest.fixture
def learner(railway):
    return Learner(railway)


def test_an_exam_that_is_done_well_is_passed_and_its_railway_comes_to_rest(learner, wall):
    assert learner.start().endswith("/seat/virumvej/")
    assert live(learner.railway).state.holder("virumvej") == learner.user.person

    learner.finish(wall)

    assert "Passed Every goal was reached, with no finding" in text_of(learner.page("debrief"))
    assert "has passed the exam “Your first train”" in entries(learner.railway, kind="training")[-1].text_en
    assert verify(learner.railway.pk).problem is None
    assert Railway.objects.get(pk=learner.railway.pk).due_uptime_ms is None and not HeldSeat.objects.exists()
    assert learner.ask("virumvej", cmd.SignOn()).refusal is refusals.EXERCISE_OVER


def test_a_triggered_fault_and_the_goals_survive_a_restart(learner, wall):
    learner.start("divided-train", "strict")
    learner.do("instructor", cmd.SetClock(60))
    states._cache.clear()
    wall.run(2)
    states._cache.clear()

    learner.finish(wall)

    assert len(entries(learner.railway, kind="fault")) == 1
    assert learner.attempt.passed


def test_an_exam_gives_nothing_away_until_the_debrief_names_each_finding(learner, wall):
    console = learner.start()
    lesson = learner.attempt.exercise.lesson.en
    learner.do("virumvej", cmd.Clear(TRACK))
    wall.run_until(lambda: entries(learner.railway, kind="finding"))

    assert lesson not in learner.browser.get(console).text + text_of(learner.page("debrief"))
    assert learner.page("debrief/standpoint").json() == {"reached": None, "over": False}
    for closed in ("findings", "journals", "replay", "replay/frame", "exports"):
        assert learner.page(closed).status_code == 403

    learner.finish(wall)

    page, (finding,) = Html(learner.page("debrief")), entries(learner.railway, kind="finding")
    for words in ("Not passed", "LB VII A, B", "must be given the announce bell", "Train 11 passed", lesson):
        assert words in page.text
    replay = f"/railways/{learner.railway.pk}/replay/?entry={finding.number}&seat=virumvej"
    assert {replay, "/rulebook/announce-bell/"} <= set(page.links)
    assert learner.browser.get(replay).status_code == 200
    learner.browser.cookies["django_language"] = "da"
    sheet = PdfReader(io.BytesIO(learner.page("debrief", format="pdf").content)).pages[0].extract_text()
    for words in ("Søren Ågård", "Ikke bestået", "Dit første tog", "vækkermelding", "announce-bell"):
        assert words in sheet


def test_practice_refuses_the_breach_shows_progress_and_can_still_be_passed(learner, wall):
    learner.start(mode="strict")
    assert learner.ask("virumvej", cmd.BreakSeal(TRACK, Part.LOCK)).refusal.rule == "seal-needs-order"
    assert learner.page("debrief/standpoint").json() == {"reached": 0, "over": False}

    learner.finish(wall)

    assert learner.attempt.passed
    assert "Break the seal of the passage lock" in text_of(learner.page("debrief"))


def test_the_learner_cannot_leave_the_work_to_automatic_staff_or_change_the_exercise(learner, wall):
    learner.start()
    for seat, command in [
        ("virumvej", cmd.HandOver()),
        ("virumvej", cmd.SignOff()),
        ("holte", cmd.SignOn()),
        ("instructor", cmd.SetMode(Mode.STRICT)),
        ("instructor", cmd.Move("11")),
    ]:
        assert learner.ask(seat, command).refusal is refusals.OUTSIDE_THE_EXERCISE

    revocation.free(HeldSeat.objects.get())  # as signing out does
    learner.do("instructor", cmd.SetClock(60))
    wall.run_until(lambda: learner.attempt.is_over)

    assert "Time ran out" in text_of(learner.page("debrief"))
    assert not entries(learner.railway, post="virumvej", kind="block")


def test_a_hazard_ends_an_exam_at_once(learner, wall):
    both_posts = replace(bundled()["trains-both-ways"], seats=("virumvej", "holte"))  # so 11 is not let in
    learner.railway = attempts.start(learner.school, learner.user, "own", both_posts, Mode.EXAM).railway
    learner.do("instructor", cmd.SetClock(20))
    learner.do("virumvej", cmd.Clear(TRACK))
    wall.run_until(lambda: entries(learner.railway, text_da__contains="Tog 11 passeret"))
    by_hand = (cmd.BreakSeal(TRACK, Part.SIGNAL), cmd.UnblockByHand(TRACK, Part.SIGNAL))
    for command in (cmd.Restore(TRACK), cmd.Block(TRACK), *by_hand, cmd.Clear(TRACK)):
        learner.do("virumvej", command)

    wall.run_until(lambda: learner.attempt.is_over)

    assert "Trains were put in danger" in text_of(learner.page("debrief"))


def test_a_double_tap_starts_one_attempt_and_another_exercise_ends_it(learner):
    assert learner.start() == learner.start()
    first = learner.attempt
    assert "Go on with it" in text_of(learner.browser.get("/"))

    learner.start("snowplough")

    assert [attempt.is_over for attempt in Attempt.objects.order_by("pk")] == [True, False]
    assert "ended before the goals" in text_of(learner.browser.get(f"/railways/{first.pk}/debrief/"))
    assert len(Html(learner.browser.get("/")).all("h2")) == 1


def test_the_instructor_sees_each_learners_results_and_other_learners_do_not(railway, learner, wall):
    ida, other = Player(railway, "Ida"), Learner(railway, "Bo")
    learner.start()
    learner.finish(wall)
    other.start("snowplough", "strict")

    results = f"/railways/{railway.pk}/results/"
    everyone = text_of(ida.browser.get(results))
    assert "Bo 0 0 1 Søren Ågård 1 0 1" in everyone and "Under way" in everyone
    own = Html(ida.browser.get(results, {"learner": learner.user.pk}))
    assert "Exam passed" in own.text and "Under way" not in own.text
    assert f"/railways/{learner.railway.pk}/debrief/" in own.links
    assert [learner.page("debrief", reader).status_code for reader in (ida, other)] == [200, 404]


def test_an_instructors_own_file_is_tried_out_and_then_offered(railway, learner):
    ida = Player(railway, "Ida")

    def upload(text):
        file = SimpleUploadedFile("min.toml", text.encode("cp1252"))
        return text_of(
            ida.browser.post(f"/railways/{railway.pk}/exercises/own/", {"file": file}, follow=True)
        )

    assert "min.toml, line" in upload(EXAMPLE.replace("lose-tail 11", "lose-tail 99"))
    assert 'no seat "virumvej"' in upload(
        EXAMPLE.replace('"hellerup-holte"', '"../lines/hellerup-holte.toml"')
    )
    assert not railway.own_exercises.exists()

    assert "has been tried out" in upload(EXAMPLE) and "has been tried out" in upload(EXAMPLE)
    own = railway.own_exercises.get()
    learner.start(own.name)
    ida.browser.post(f"/railways/{railway.pk}/exercises/own/", {"remove": own.name})
    assert not railway.own_exercises.exists()
    learner.do("virumvej", cmd.Ring("holte", Bell.ANNOUNCE))
    assert learner.attempt.exercise == own.exercise
