"""What `backup` and `restore` tell their user."""

from collections.abc import Collection
from typing import TYPE_CHECKING

from blokpost.cli.output.files import printable
from journals.chain import EMPTY
from operations.backup.contents import Chain, Contents

if TYPE_CHECKING:
    from operations.backup.restoring import Restored


def title(contents: Contents) -> str:
    heading = contents.heading
    what = "a whole server" if heading.whole_server else "chosen railways"
    made = f"{heading.made_at:%Y-%m-%d %H:%M} UTC by Blokpost {printable(heading.version)}"
    return f"A backup of {what}, made {made}."


def describe(
    contents: Contents, only: Collection[int] | None = None, new_ids: dict[int, int] | None = None
) -> list[str]:
    """A line for each railway. Attempts at exercises are many, so the whole ones are only counted."""
    lines, attempts = [], 0
    for pk, chain in contents.chosen(only).items():
        railway = f"Railway {pk} ({printable(chain.section.name)})"
        if new_ids and new_ids[pk] != pk:
            railway += f", now railway {new_ids[pk]}"
        sequence, entries, digest = chain.head
        if chain.problem:
            lines.append(f"{railway}: DAMAGED. {chain.problem.text.en} {_how_far(chain)}")
        elif chain.section.school is None:
            lines.append(f"{railway}: intact. {entries} entries, head at record {sequence}: {digest}")
        else:
            attempts += 1
    if attempts:
        lines.append(f"Attempts at exercises: {attempts}, intact.")
    return lines or ["It has no railways."]


def _how_far(chain: Chain) -> str:
    if chain.head == EMPTY:
        return "Without its first record it cannot be restored."
    return f"It is whole up to record {chain.head.sequence} of {chain.section.head.sequence}."


def cuts(contents: Contents, only: Collection[int] | None) -> list[str]:
    return [
        f"Railway {pk} was damaged. {_how_far(chain)} The rest of it stays in the file."
        for pk, chain in contents.chosen(only).items()
        if chain.problem
    ]


def arrivals(contents: Contents, restored: "Restored") -> list[str]:
    lines = [
        *describe(contents, restored.railway_ids, restored.railway_ids),
        *(
            f"The user name {old} is taken, so that account is now {new}."
            for old, new in restored.renamed.items()
        ),
        *(
            f"{name} is not an administrator here. `blokpost administrator {name}` would make them one."
            for name in restored.no_longer_administrators
        ),
        *(f"Railway {pk} connects to its hardware as soon as the server runs." for pk in restored.connected),
        f"Restored. New accounts: {len(restored.accounts)}.",
    ]
    return list(map(printable, lines))
