import re

from frontend.views.rulebook import all_articles
from interlocking.rules import ALL_RULES
from tests.frontend.pages import Html
from tests.operations.helpers import Player
from tests.support.processes import ROOT


def rules_found(reader, **query):
    links = Html(reader.browser.get("/rulebook/", query)).links
    return {match[1] for link in links if (match := re.fullmatch("/rulebook/(.+)/", link))}


def test_everything_that_a_refusal_or_a_finding_can_name_is_in_it(railway):
    servers = re.findall(r"`(server\.[\w-]+)`", (ROOT / "docs" / "protocol.md").read_text("utf-8"))
    named = {rule.id for rule in ALL_RULES.rules} | {*servers, "not-your-seat", "receipt-missing"}

    assert len(servers) > 10 and named <= rules_found(Player(railway)) == all_articles().keys()


def test_it_is_searched_by_words_in_either_language_by_paragraph_by_seat_and_by_kind(railway):
    reader = Player(railway)
    for query in ({"words": "Slutsignal blokér"}, {"words": "tail sign"}, {"words": "LB VIII E"}):
        assert "block-needs-tail-signal" in (found := rules_found(reader, **query)), query
        assert "seal-needs-order" not in found, query
    assert rules_found(reader, seat="lineman", force="rule", words="empty") == {"repair-needs-empty-track"}
    assert rules_found(reader, force="nonsense") == set()


def test_a_rules_page_gives_its_words_source_and_force(railway):
    browser = Player(railway).browser
    page = Html(browser.get("/rulebook/seal-needs-order/")).text

    for words in (
        "only on an express order",
        "LB IX B 2",
        "line block on double track",
        "Strict mode refuses",
    ):
        assert words in page
    assert [browser.get(f"/rulebook/{id}/").status_code for id in ("server.too-late", "nothing")] == [
        200,
        404,
    ]
