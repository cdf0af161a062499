import pytest

from interlocking.rules import all_rules
from tests.interlocking.helpers import SCENARIOS, played
from tools import coverage


def test_the_page_is_up_to_date():
    page = coverage.page({path.stem: played(path)[0] for path in SCENARIOS})
    assert coverage.PAGE.read_text("utf-8") == page, "run: python -m tools.coverage"


def test_whatever_is_missing_has_its_reason():
    rows = [row for row in coverage.PAGE.read_text("utf-8").splitlines() if row.count("|") == 7]
    assert [row for row in rows if "| missing |" in row and row.endswith("|  |")] == []


def test_a_citation_is_read_item_by_item():
    assert list(coverage.passages("LB VIII H b 2, c 1, IX D 14, 15 c, F 4, SR 47, supplement II", "LB")) == [
        ("VIII", "H", "b", "2"),
        ("VIII", "H", "c", "1"),
        ("IX", "D", "14"),
        ("IX", "D", "15", "c"),
        ("IX", "F", "4"),
        ("supplement", "II"),
    ]


@pytest.mark.parametrize("book", ["LB", "SA", "SR", "TR"])
def test_no_rule_or_scenario_cites_a_paragraph_that_does_not_exist(book):
    paragraphs = [tuple(name.split()) for name in coverage.paragraphs(book)]
    for citation in (*(rule.citation for rule in all_rules()), *coverage.scenario_citations().values()):
        for passage in coverage.passages(citation, book):
            assert any(coverage.cites(f"{book} {' '.join(passage)}", book, p) for p in paragraphs), citation
