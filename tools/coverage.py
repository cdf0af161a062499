"""Writes docs/coverage.md from the rules, the scenarios' opening comments and tools/paragraphs.toml.

Run `python -m tools.coverage` after changing any of them.
"""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path

import msgspec

from interlocking.rules import all_rules
from interlocking.verification.player import Player
from interlocking.verification.scenario import load_scenario
from interlocking.vocabulary.terms import System

ROOT = Path(__file__).parent.parent
PAGE = ROOT / "docs" / "coverage.md"
PARAGRAPHS = ROOT / "tools" / "paragraphs.toml"
SCENARIOS = ROOT / "tests" / "scenarios"

Passage = tuple[str, ...]


class Paragraph(msgspec.Struct, forbid_unknown_fields=True):
    topic: str
    effects: tuple[str, ...] = ()
    left_out: str = ""
    not_applicable: str = ""
    test: str = ""  # where no scenario can show it


# Section, chapter, lettered case, numbered paragraph.
_LEVELS = tuple(map(re.compile, (r"[IVX]+", r"[A-H]", r"[a-c]", r"\d+")))
_BOOKS = {
    "LB": "The line block instruction of 1940, with supplement II",
    "SA": "The interlocking instruction of 1915, paragraphs 1–131",
    "SR": "The safety regulations, with sheets up to 1974 and annexes 1 and 2",
    "TR": "The train rules of two private railways, 1925",
}
_INTRODUCTION = """\
# Coverage of the regulations

Each paragraph of the books below, and what Blokpost does with it. `blokpost rules` prints each rule, and
`python -m tools.coverage` writes this page.

| Status | Means |
|---|---|
| implemented | No duty of the paragraph is known to be left out |
| in part | The last column names the clauses that are left out |
| missing | Nothing of it is built |
| not applicable | It sets no duty in the working of trains |

A paragraph counts as built only if a scenario cites it and runs on a line under that book. It must also have
a rule that is tried on such a line, or an effect that occurs in that scenario. The tests check this.
Which clauses are left out is model-labelled, from a reading of the books. A further reading may find more.
"""


def passages(citation: str, wanted: str) -> Iterator[Passage]:
    """Those of one book. In "LB IX B 2, D 1, 2" each item replaces the end of the one before."""
    found: dict[int, str] = {}
    book = ""
    for item in re.split(r"[,;] ", citation.replace("*", "")):
        words = item.split()
        if words[0] in ("LB", "SR", "SA", "TR"):
            book, found = words.pop(0), {}
        if words[0] == "supplement":
            yield from [("supplement", words[1])] if wanted == "LB" else []
        elif book == wanted and book in ("SR", "TR"):  # by whole paragraphs, or chapters of an annex
            if re.fullmatch(r"A\d", words[0]):
                found = {0: words.pop(0)}
            if found and re.fullmatch(r"[IVX]+", words[0]):
                yield found[0], words[0]
            elif not found and words[0][0].isdigit():
                yield (words[0].partition(".")[0],)
        elif book == wanted:
            for word in words:
                level = next(level for level, pattern in enumerate(_LEVELS) if pattern.fullmatch(word))
                # In IX D 15 the lettered cases come under the number.
                level = len(_LEVELS) if level == 2 and found.get(0) == "IX" else level
                found = {above: value for above, value in found.items() if above < level} | {level: word}
            yield tuple(found.values())


def cites(citation: str, book: str, paragraph: Passage) -> bool:
    cited = passages(citation, book)
    return any(all(a == b for a, b in zip(passage, paragraph, strict=False)) for passage in cited)


def scenario_citations() -> dict[str, str]:
    paths = sorted(SCENARIOS.glob("*.scenario"))
    first_lines = {path.stem: path.read_text("utf-8").partition("\n")[0] for path in paths}
    return {
        name: line[line.rindex("(") + 1 : line.rindex(")")]
        for name, line in first_lines.items()
        if "(" in line
    }


def paragraphs(book: str) -> dict[str, Paragraph]:
    return msgspec.toml.decode(PARAGRAPHS.read_bytes(), type=dict[str, dict[str, Paragraph]])[book]


def runs_under(player: Player, book: str) -> bool:
    line = player.network.line
    if book == "LB":
        return any(section.system is System.DOUBLE_BLOCK for section in line.sections)
    return book in ("SA", line.rulebook)


def page(players: Mapping[str, Player]) -> str:
    """`players` has played each scenario."""
    return "\n".join((_INTRODUCTION, *(_chapter(book, players) for book in _BOOKS)))


def _chapter(book: str, players: Mapping[str, Player]) -> str:
    scenarios = {name: text for name, text in scenario_citations().items() if runs_under(players[name], book)}
    tried = set().union(*(players[name].met | players[name].broken for name in scenarios))
    rows, counts = [], dict.fromkeys(("implemented", "in part", "not applicable", "missing"), 0)
    for name, facts in paragraphs(book).items():
        passage = tuple(name.split())
        shown = [scenario for scenario, citation in scenarios.items() if cites(citation, book, passage)]
        rules = [rule.id for rule in all_rules() if rule.id in tried and cites(rule.citation, book, passage)]
        if unseen := set(facts.effects) - {tag for scenario in shown for tag in _events(players[scenario])}:
            raise ValueError(f"no scenario for {book} {name} has the events {sorted(unseen)}")
        if facts.not_applicable:
            status, shown, rules = "not applicable", [], []
        elif facts.test or (shown and (rules or facts.effects)):
            status = "in part" if facts.left_out else "implemented"
        else:
            status = "missing"
        counts[status] += 1
        links = ", ".join(f"[{scenario}](../tests/scenarios/{scenario}.scenario)" for scenario in shown)
        links = links or (f"[{Path(facts.test).stem}](../{facts.test})" if facts.test else "")
        means = ", ".join((*rules, *(f"*{effect}*" for effect in facts.effects)))
        note = facts.not_applicable or facts.left_out
        rows.append(f"| {name} | {facts.topic} | {status} | {links} | {means} | {note} |")
    summary = ", ".join(f"{count} {status}" for status, count in counts.items())
    head = [
        f"| {book} | Topic | Status | Scenarios | Rules and *effects* | Left out |",
        "|---|---|---|---|---|---|",
    ]
    return "\n".join((f"## {book}\n", f"{_BOOKS[book]}. Of {len(rows)}: {summary}.\n", *head, *rows, ""))


def _events(player: Player) -> set[object]:
    return {type(event).__struct_config__.tag for record in player.records for event in record.events}


def _played(path: Path) -> Player:
    player = Player(load_scenario(path))
    player.play()
    return player


if __name__ == "__main__":
    PAGE.write_text(page({path.stem: _played(path) for path in SCENARIOS.glob("*.scenario")}), "utf-8")
