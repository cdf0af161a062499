"""`blokpost journal verify FILE`, on exports from whichever database the tests run on."""

import json

import pytest
from django.db import connection

from blokpost.cli import main
from interlocking.commands import Ring, SignOn
from interlocking.vocabulary.terms import Bell
from interlocking.vocabulary.times import DAY
from journals import log, triggers
from journals.damage import Damage, Problem
from journals.export_file import verify_file
from journals.exports import FORMATS
from journals.exports.selection import Selection
from journals.models import JournalEntry
from journals.search import Filters
from operations.railways.starting import create_railway
from tests.operations.helpers import QUIET_LINE, Player


@pytest.fixture
def railway(db, wall):
    """With entries on both sides of midnight."""
    railway = create_railway(QUIET_LINE, name="Sønderå", created_by=None, at_ms=DAY - 1000)
    ann = Player(railway, "Åse")
    ann.do("a", SignOn())
    ann.do("a", Ring("p", Bell.ANNOUNCE))
    wall.outage(2)
    for _ in range(2):
        ann.do("a", Ring("p", Bell.ANNOUNCE))
    return railway


def export(railway, **times):
    selection = Selection(railway.pk, railway.name, Filters(**times), log.stored_head(railway.pk))
    return b"".join(FORMATS["jsonl"].write(selection, lambda _: None)).decode().splitlines()


@pytest.fixture
def lines(railway):
    return export(railway)


@pytest.fixture
def file(tmp_path):
    return tmp_path / "journal.jsonl"


@pytest.fixture
def check(file):
    def check(lines, **options):
        file.write_text("\n".join(lines))
        return verify_file(file, **options)[1]

    return check


def links(lines):
    """Each line after the heading, with its place and the way that damage to it is named."""
    for place, line in enumerate(lines[1:], start=1):
        link = json.loads(line)
        yield place, link, link["type"], link["number" if link["type"] == "entry" else "sequence"]


def test_an_untouched_export_verifies_to_the_databases_head(railway, lines, check):
    verdict = check(lines)

    assert (verdict.problem, verdict.head) == (None, log.stored_head(railway.pk))
    assert len(lines) == 1 + 5 + 7


def test_a_change_to_any_column_of_any_line_names_that_line(lines, check):
    for place, link, kind, number in links(lines):
        for column in link.keys() - {"type", "number", "sequence"}:
            altered = [*lines[:place], json.dumps(link | {column: "x"}), *lines[place + 1 :]]
            assert check(altered).problem == Problem(Damage(f"{kind}-altered"), number), (place, column)


def test_a_column_that_is_added_or_given_twice_is_an_alteration(lines, check):
    for extra in ('"approved":true', '"text_da":"Intet"'):
        altered = [*lines[:2], f"{{{extra},{lines[2][1:]}", *lines[3:]]
        assert check(altered).problem == Problem(Damage.ENTRY_ALTERED, 1)


def test_any_deleted_line_is_named(lines, check):
    for place, _, kind, number in links(lines):
        assert check(lines[:place] + lines[place + 1 :]).problem == Problem(Damage(f"{kind}-missing"), number)


def test_any_two_lines_that_have_changed_places_are_found(lines, check):
    for place, _, kind, number in links(lines[:-1]):
        swapped = [*lines[:place], lines[place + 1], lines[place], *lines[place + 2 :]]
        assert check(swapped).problem == Problem(Damage(f"{kind}-moved"), number)


def test_a_file_that_is_cut_off_anywhere_or_has_a_line_twice_is_damaged(lines, check):
    for place in range(1, len(lines)):
        assert check(lines[:place]).problem.damage in (Damage.ENTRY_MISSING, Damage.RECORD_MISSING)
        assert check([*lines[:place], lines[place][:40]]).problem
        assert check([*lines[: place + 1], *lines[place:]]).problem


def test_a_cut_that_the_heading_is_made_to_fit_is_found_by_the_printed_head(railway, check):
    printed, first_day = log.stored_head(railway.pk), export(railway, until_ms=DAY)

    assert check(first_day).problem is None
    assert check(first_day, through=printed.hash).problem.damage == Damage.HEAD_NOT_FOUND
    assert check(export(railway), through=printed.hash[:16]).sought == printed


def test_a_days_export_begins_at_the_head_of_the_day_before(railway, check):
    yesterday, second_day = log.head_before(railway.pk, DAY), export(railway, from_ms=DAY)

    assert len(second_day) == 1 + 2 + 4
    assert check(second_day, through=yesterday.hash).sought == yesterday


def test_damage_in_the_database_is_carried_into_the_export(railway, check):
    connection.check_constraints()
    triggers.remove(connection)
    JournalEntry.objects.filter(number=4).update(person_name="Bo")

    assert check(export(railway)).problem == Problem(Damage.ENTRY_ALTERED, 4)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_that_an_editor_has_saved_again_is_still_whole(lines, file, encoding):
    respelled = [json.dumps(json.loads(line), sort_keys=True) for line in lines]
    file.write_bytes("".join(f"{line} \r\n\r\n" for line in respelled).encode(encoding))

    assert verify_file(file)[1].problem is None


def test_the_command_tells_whole_from_damaged_from_unusable(lines, file, capsys):
    def run(content, *options):
        file.write_text(content)
        return main(["journal", "verify", str(file), *options]), "".join(capsys.readouterr())

    head = json.loads(lines[-1])["hash"]
    for content, options, status, words in [
        ("\n".join(lines), [], 0, "(Sønderå): intact. 7 entries"),
        ("\n".join(lines), ["--head", f"{head[:8]} {head[8:16]}"], 0, "vouches for the entries up to 7"),
        ("\n".join(lines).replace("\\u00c5se", "Bo"), [], 1, "Entry 1 has been altered"),
        ("No.,Time\n1,07:30", [], 2, "journal.jsonl:1: is not the first line of a JSON Lines export"),
        ("", [], 2, "journal.jsonl:1"),
    ]:
        result = run(content, *options)
        assert (result[0], words in result[1]) == (status, True), result
    assert main(["journal", "verify", str(file.with_name("absent"))]) == 2
