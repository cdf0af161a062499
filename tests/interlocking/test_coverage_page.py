import tomllib

from interlocking.rules import all_rules
from tools import coverage


def test_the_page_is_up_to_date():
    assert coverage.PAGE.read_text("utf-8") == coverage.page(), "run: python -m tools.coverage"


def test_a_citation_is_read_item_by_item():
    assert list(coverage.passages("LB VIII H b 2, c 1, IX D 14, 15 c, F 4, SR 47, supplement II")) == [
        ("VIII", "H", "b", "2"),
        ("VIII", "H", "c", "1"),
        ("IX", "D", "14"),
        ("IX", "D", "15", "c"),
        ("IX", "F", "4"),
        ("supplement", "II"),
    ]


def test_no_rule_or_scenario_cites_a_paragraph_that_does_not_exist():
    paragraphs = tomllib.loads((coverage.ROOT / "tools" / "paragraphs.toml").read_text("utf-8"))["LB"]
    for citation in (*(rule.citation for rule in all_rules()), *coverage.scenario_citations().values()):
        for passage in coverage.passages(citation):
            assert any(coverage.cites(f"LB {' '.join(passage)}", tuple(p.split())) for p in paragraphs), (
                citation
            )
