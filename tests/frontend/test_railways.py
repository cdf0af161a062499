import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from interlocking.commands import SignOn
from interlocking.files import MAX_FILE_BYTES
from interlocking.vocabulary.times import HOUR, MINUTE
from operations.models import Railway
from operations.railways.starting import create_railway
from tests.frontend.pages import Html, account, browser_of
from tests.operations.helpers import QUIET_LINE, Player, live

pytestmark = pytest.mark.django_db

FORM = {"line": "hellerup-holte", "name": "", "mode": "exam", "rate": 7, "start": "23:58"}
LINE_FILE = """format = 1
name = "Åby–Ærø"
section = [{ from = "a", to = "b", system = "double-track-block" }]

[[post]]
id = "a"
name = "Åby"
kind = "station"
km = 0.0

[[post]]
id = "b"
name = "Ærø"
kind = "station"
km = 4.0
"""


@pytest.fixture
def administrator():
    return browser_of(account("ada", is_administrator=True))


def upload(browser, content, **fields):
    return browser.post(
        "/railways/new/", FORM | {"line_file": SimpleUploadedFile("mine.toml", content)} | fields
    )


def test_a_railway_starts_as_chosen_with_its_creator_as_instructor(administrator):
    response = administrator.post("/railways/new/", FORM)
    railway = Railway.objects.get()
    state = live(railway).state
    assert (railway.name, state.mode, state.rate) == ("Hellerup–Holte", "exam", 7)
    assert railway.clock_at_ms == 23 * HOUR + 58 * MINUTE
    assert response["Location"] == f"/railways/{railway.pk}/"
    assert administrator.get(f"/railways/{railway.pk}/seat/instructor/").status_code == 200


def test_signals_and_centres_are_not_counted_as_block_posts(administrator):
    offered = Html(administrator.get("/railways/new/")).text
    facts = offered.partition("Vejle–Holstebro")[2].partition("Block posts: ")[2]
    assert facts.startswith("0.")


def test_a_line_file_saved_on_windows_is_used_instead_of_the_bundled_line(administrator):
    upload(administrator, LINE_FILE.replace("\n", "\r\n").encode("utf-8-sig"), name="Course")
    assert list(Railway.objects.values_list("name", "line_name")) == [("Course", "Åby–Ærø")]


@pytest.mark.parametrize(
    ("content", "answer"),
    [
        (LINE_FILE.replace("km = 4.0", 'km = "far"').encode(), 'mine.toml, line 15: "km" must be a number'),
        (LINE_FILE.replace("km = 0.0", '"<b>%s" = 0').encode(), 'unknown key "<b>%s"'),
        (b"format = = 1", "mine.toml, line 1: not valid TOML"),
        (b"\x89PNG\r\n\x00\x00", "mine.toml, line 1:"),
        (b"#" * (MAX_FILE_BYTES + 1), "mine.toml: is larger than"),
        (b"", "file is empty"),
    ],
    ids=["wrong value", "markup", "not TOML", "a picture", "too large", "empty"],
)
def test_a_broken_file_gets_its_place_and_cause_and_the_form_is_kept(administrator, content, answer):
    page = Html(upload(administrator, content, name="Course"))
    assert answer in page.text
    assert page.all("input", name="name", value="Course")
    assert not Railway.objects.exists()


@pytest.mark.parametrize(
    "mistake",
    [
        {"line": ""},
        {"line": "../pyproject.toml"},
        {"rate": 0},
        {"rate": 61},
        {"start": "24:00"},
        {"mode": "x"},
    ],
    ids=str,
)
def test_a_wrong_choice_is_pointed_out(administrator, mistake):
    assert (
        administrator.post("/railways/new/", FORM | mistake).context["form"].errors.keys() == mistake.keys()
    )
    assert not Railway.objects.exists()


def test_the_front_page_lists_ones_own_railways_with_the_way_back_to_ones_seat(railway):
    create_railway(QUIET_LINE, name="Somebody else's", created_by=None)
    ann = Player(railway, roles=["signaller"])
    ann.do("a", SignOn())
    ann.do("p", SignOn())
    page = Html(ann.browser.get("/"))
    here = f"/railways/{railway.pk}/"
    assert [link for link in page.links if "railways" in link] == [
        f"{here}{way}" for way in ("seat/a/", "seat/p/", "", "exercises/")
    ]
    assert "1 person is on duty" in page.text
    assert "Somebody else's" not in page.text


def test_an_administrator_can_give_an_instructor_to_a_railway_that_has_none(administrator, railway):
    assert f"/railways/{railway.pk}/people/" in Html(administrator.get("/")).links
    ida = account("ida")
    administrator.post(f"/railways/{railway.pk}/people/new/", {"account": ida.pk, "roles": ["instructor"]})
    assert browser_of(ida).get(f"/railways/{railway.pk}/people/").status_code == 200
