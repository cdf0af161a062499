from datetime import UTC

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from frontend.wording import all_articles
from interlocking.commands import Block, Offer, Place, Throw
from interlocking.rules import all_rules
from journals import triggers
from journals.figures import Period
from journals.models import JournalEntry, Log, LogRecord
from journals.reports import write_report
from tests.frontend.pages import Html, text_of
from tests.frontend.world import TRACK
from tests.operations.helpers import entries


def read(world, route, **query):
    return Html(world.supervisor.browser.get(world.path(route), query))


def entry_path(entry):
    return f"/railways/{entry.log_id}/journals/{entry.number}/"


def grounds_of_the_intervention(world):
    cited = {"request": world.request, "station-distance": world.station_distance, "order": world.order}
    return [entries(world.railway, sequence=sequence, kind=kind)[0] for kind, sequence in cited.items()]


def check(world):
    return text_of(world.supervisor.browser.post(world.path("check-integrity"), follow=True))


def test_an_entry_shows_its_signer_its_railway_time_and_utc(world, settings):
    settings.TIME_ZONE = "Europe/Copenhagen"
    entry, page = world.intervention, read(world, "journals", kind="intervention")
    for fact in (entry.text_en, entry.person_name, "07:30:00 Day 1"):
        assert fact in page.text
    assert f"{entry.written_at.astimezone(UTC):%Y-%m-%d %H:%M:%S} UTC" in page.text


def test_a_telegram_stays_danish_with_an_english_gloss(world):
    world.instructor.do("instructor", Place("103", TRACK))
    offer = world.master.do("a.master", Offer("103", TRACK))
    english = read(world, "journals").text
    world.supervisor.browser.cookies["django_language"] = "da"
    danish = read(world, "journals").text
    for sequence in (world.station_distance, offer):
        telegram = entries(world.railway, sequence=sequence)[0]
        assert f"{telegram.text_da} {telegram.text_en}" in english
        assert (telegram.text_da in danish, telegram.text_en in danish) == (True, False)


@pytest.mark.parametrize("route", ["journals", "interventions", "entry"])
def test_an_intervention_links_to_its_request_station_distance_and_order(world, route):
    links = read(world, route, kind="intervention").links
    assert set(map(entry_path, grounds_of_the_intervention(world))) <= set(links)


def test_each_ground_links_on_to_the_intervention(world):
    for ground in grounds_of_the_intervention(world):
        assert entry_path(world.intervention) in Html(world.supervisor.browser.get(entry_path(ground))).links


def test_an_entry_leads_to_its_place_among_the_others(world):
    number = world.intervention.number
    (link,) = (link for link in read(world, "entry").links if link.endswith(f"#entry-{number}"))
    assert {number - 1, number, number + 1} <= set(Html(world.supervisor.browser.get(link)).entry_numbers)


def test_only_the_seal_cut_without_an_order_is_pointed_out(world):
    assert read(world, "interventions").text.count("No order is recorded") == 1


def test_a_seal_is_shown_with_the_intervention_that_it_was_cut_for(world):
    ordered, unordered = entries(world.railway, kind="seal")
    links = read(world, "chain").links
    assert {entry_path(each) for each in (ordered, *grounds_of_the_intervention(world))} <= set(links)
    assert entry_path(unordered) not in links


def test_findings_are_listed_with_their_rule(world):
    findings, page = entries(world.railway, kind="finding"), read(world, "findings")
    assert findings and page.entry_numbers == [finding.number for finding in reversed(findings)]
    rule = next(rule for rule in all_rules() if rule.id == findings[-1].rule)
    for fact in (rule.citation, rule.text.en):
        assert fact in page.text
    assert f"/rulebook/{rule.id}/" in page.links


def test_the_check_is_not_claimed_before_it_is_made_and_then_says_how_far_it_went(world):
    assert "not checked yet" in read(world, "journals").text
    assert f"whole up to entry {len(entries(world.railway))}." in check(world)


def test_the_check_names_an_altered_entry(world):
    check(world)
    triggers.remove(connection)
    JournalEntry.objects.filter(pk=world.intervention.pk).update(person_name="Somebody else")
    verdict = check(world)
    assert f"Entry {world.intervention.number} has been altered" in verdict
    assert "is whole" not in verdict


def test_a_damaged_record_can_still_be_read_and_shows_the_gap(world):
    triggers.remove(connection)
    JournalEntry.objects.filter(sequence=world.order).delete()
    LogRecord.objects.filter(sequence=0).update(body="rubbish")
    assert "Order: missing from the journals" in read(world, "interventions").text
    assert "The record is damaged" in check(world)


def test_a_days_report_is_marked_as_a_draft_until_it_is_written(world):
    assert "So far" in read(world, "reports").text
    assert "not been written yet" in read(world, "report").text
    write_report(world.railway.pk, Period(0))
    assert read(world, "reports").links.count(world.path("report")) == 1
    page = read(world, "report")
    assert "not been written yet" not in page.text
    assert "Interventions1" in page.text
    assert Log.objects.get().hash in page.text


def test_a_reports_figure_leads_to_the_entries_that_it_counts(world):
    (link,) = (link for link in read(world, "report").links if link.endswith("kind=seal"))
    seals = entries(world.railway, kind="seal")
    assert Html(world.supervisor.browser.get(link)).entry_numbers == [seal.number for seal in reversed(seals)]


@pytest.mark.parametrize(
    "page", ["reports/0", "reports/2", f"reports/{10**30}", "reports/1/2", f"journals/{10**30}"]
)
def test_a_day_or_entry_that_does_not_exist_is_not_found(world, page):
    assert world.supervisor.browser.get(f"/railways/{world.railway.pk}/{page}/").status_code == 404


def test_a_full_page_takes_no_more_queries_than_a_single_entry(world):
    def queries(**query):
        with CaptureQueriesContext(connection) as captured:
            read(world, "journals", **query)
        return len(captured)

    assert queries() == queries(kind="intervention")


def test_side_by_side_a_telegram_faces_its_copy(world):
    page = world.supervisor.browser.get(world.path("side-by-side"), {"left": "b", "right": "a"}).text
    sent, received = (entries(world.railway, kind="station-distance", post=post)[0] for post in "ab")
    (line,) = (line for line in page.split("<tr>") if f'data-entry="{sent.number}"' in line)
    _, left, right = line.split("<td>")

    assert f'data-entry="{received.number}"' in left and f'data-entry="{sent.number}"' in right
    assert f'data-entry="{entries(world.railway, post="p")[-1].number}"' not in page


def test_an_open_chain_stands_out_and_says_on_whose_order_each_act_was(world):
    page = read(world, "interventions")

    assert (
        len(page.all("article", **{"class": "sheet leaf unfinished"})) == page.text.count("Still open") == 2
    )
    assert page.text.count(f"on the order of {world.master.user.name}") == 2
    assert "Still open" not in read(world, "interventions", day=0).text


def test_refused_attempts_are_listed_apart_from_the_findings(world):
    findings = read(world, "findings").text
    refusal = world.signaller.ask("a", Block(TRACK)).refusal
    assert world.signaller.ask("a", Throw("nowhere")).refusal

    page = read(world, "refused", person=world.signaller.user.pk)
    for words in ("Block at the exit signal", refusal.text.en, refusal.citation, "throw nowhere"):
        assert words in page.text
    assert f"/rulebook/{refusal.rule}/" in page.links
    assert "Nothing was refused" in read(world, "refused", person=world.master.user.pk).text
    assert read(world, "findings").text == findings


def test_findings_are_filtered_by_the_person_at_fault_and_by_rule(world):
    bells = entries(world.railway, rule="announce-bell")  # the instructor moved the train
    found = read(world, "findings", person=world.signaller.user.pk, rule="announce-bell").entry_numbers

    assert bells and found == [bell.number for bell in reversed(bells)]
    assert read(world, "findings", person=world.instructor.user.pk).entry_numbers == []


def test_a_broken_rule_is_offered_and_reported_in_its_own_words(world):
    wording = all_articles()["seal-needs-order"].text.en
    offered = [option["value"] for option in read(world, "findings").all("option")]

    assert [rule for rule in offered if rule in all_articles()] == ["announce-bell", "seal-needs-order"]
    assert wording in read(world, "report").text
    assert "seal-needs-order" not in read(world, "report").text + read(world, "findings").text
    assert read(world, "findings", rule="signal-held").all("option", value="signal-held")
