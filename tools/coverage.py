"""Writes docs/coverage.md from the rules, the scenarios' opening comments and tools/paragraphs.toml.

Run `python -m tools.coverage` after changing any of them.
"""

import re
import tomllib
from collections.abc import Iterator
from pathlib import Path

from interlocking.rules import all_rules

ROOT = Path(__file__).parent.parent
PAGE = ROOT / "docs" / "coverage.md"
PARAGRAPHS = ROOT / "tools" / "paragraphs.toml"

Passage = tuple[str, ...]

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

Each paragraph of the books below, and what Blokpost does with it. Scenarios are in `tests/scenarios/`,
and `blokpost rules` prints each rule. Where a paragraph is implemented only in part, its note says what
is left out. `python -m tools.coverage` writes this page.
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
    paths = sorted((ROOT / "tests" / "scenarios").glob("*.scenario"))
    first_lines = {path.stem: path.read_text("utf-8").partition("\n")[0] for path in paths}
    return {name: line[line.rindex("(") + 1 : line.rindex(")")] for name, line in first_lines.items()}


def paragraphs(book: str) -> dict[str, dict[str, str]]:
    books: dict[str, dict[str, dict[str, str]]] = tomllib.loads(PARAGRAPHS.read_text("utf-8"))
    return books[book]


def page() -> str:
    return "\n".join((_INTRODUCTION, *map(_chapter, _BOOKS)))


def _chapter(book: str) -> str:
    scenarios = scenario_citations()
    rows, counts = [], dict.fromkeys(("implemented", "in part", "not applicable", "missing"), 0)
    for name, facts in paragraphs(book).items():
        paragraph = tuple(name.split())
        shown = [scenario for scenario, citation in scenarios.items() if cites(citation, book, paragraph)]
        rules = [rule.id for rule in all_rules() if cites(rule.citation, book, paragraph)]
        test = facts.get("test")  # where no scenario can show it
        status = "implemented" if shown or test else "missing"
        if "not_applicable" in facts:
            status, shown, rules = "not applicable", [], []
        elif (shown or test) and "left_out" in facts:
            status = "in part"
        counts[status] += 1
        links = ", ".join(f"[{scenario}](../tests/scenarios/{scenario}.scenario)" for scenario in shown)
        links = links or (f"[{Path(test).stem}](../{test})" if test else "")
        note = facts.get("not_applicable") or facts.get("left_out", "")
        rows.append(f"| {name} | {facts['topic']} | {status} | {links} | {', '.join(rules)} | {note} |")
    summary = ", ".join(f"{count} {status}" for status, count in counts.items())
    head = [f"| {book} | Topic | Status | Scenarios | Rules | Note |", "|---|---|---|---|---|---|"]
    return "\n".join((f"## {book}\n", f"{_BOOKS[book]}. Of {len(rows)}: {summary}.\n", *head, *rows, ""))


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
