"""Reads a backup through, and says what it holds and whether its chains are whole. It needs no database."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import IO

from interlocking import engine
from journals.chain import EMPTY, Head, link_hash
from journals.damage import Damage, Problem
from operations.backup import file
from operations.backup.file import BackupError, Damaged, End, Entry, Heading, Progress, Record, Row, Section


@dataclass
class Chain:
    """One railway's, followed link by link."""

    section: Section
    head: Head = EMPTY  # it is whole up to here
    problem: Problem | None = None
    origin: str = ""  # the hash of record 0, by which a railway is known whatever its id and name
    ids: list[tuple[int, int]] = field(default_factory=list)  # as `Log.former_ids`, the latest included
    is_cut: bool = False  # it was damaged, and is to be restored up to its `head`
    _entries: int = 0
    _digest: str = EMPTY.hash
    _reported: dict[int, set[str]] = field(default_factory=dict)

    def expect(self, sequence: object, digest: object) -> None:
        """A report says that the chain passes through this head."""
        if isinstance(sequence, int):
            self._reported.setdefault(sequence, set()).add(str(digest))

    def follow(self, item: Entry | Record) -> None:
        if self.problem is None:
            self.problem = self._entry(item) if isinstance(item, Entry) else self._record(item)
            self._digest = item.hash

    def _entry(self, entry: Entry) -> Problem | None:
        self._entries += 1
        if entry.link.number != self._entries:
            return Problem(Damage.ENTRY_MISSING, self._entries)
        if link_hash(self._digest, entry.link) != entry.hash:
            if entry.link.sequence == self.head.sequence + 2:
                return Problem(Damage.RECORD_MISSING, self.head.sequence + 1)
            return Problem(Damage.ENTRY_ALTERED, self._entries)
        return None

    def _record(self, record: Record) -> Problem | None:
        link, sequence = record.link, self.head.sequence + 1
        if link.sequence != sequence:
            return Problem(Damage.RECORD_MISSING, sequence)
        if link.last_entry > self._entries:
            return Problem(Damage.ENTRY_MISSING, self._entries + 1)
        if link_hash(self._digest, link) != record.hash:
            return Problem(Damage.RECORD_ALTERED, sequence)
        if self._reported.pop(sequence, set()) - {record.hash}:
            return Problem(Damage.REWRITTEN, sequence)
        self.head, self.origin = Head(sequence, self._entries, record.hash), self.origin or record.hash
        if self.ids and self.ids[-1][1] == link.log_id:
            self.ids.pop()
        self.ids.append((sequence, link.log_id))
        return None

    def close(self) -> None:
        if self.problem:
            return
        if self.section.head == EMPTY:
            self.problem = Problem(Damage.HEAD_MISSING, 0)
        elif self.head.sequence < self.section.head.sequence or self._reported:
            self.problem = Problem(Damage.RECORD_MISSING, self.head.sequence + 1)
        elif self.head != self.section.head:
            self.problem = Problem(Damage.REWRITTEN, self.section.head.sequence)
        elif self._entries > self.head.last_entry:
            self.problem = Problem(Damage.ENTRY_ADDED, self.head.last_entry + 1)


@dataclass
class Contents:
    heading: Heading
    chains: dict[int, Chain]  # by railway id, schools before their attempts
    checksum: str

    def chosen(self, only: Collection[int] | None) -> dict[int, Chain]:
        return {pk: chain for pk, chain in self.chains.items() if only is None or pk in only}

    def damaged(self, only: Collection[int] | None = None) -> dict[int, Problem]:
        return {pk: chain.problem for pk, chain in self.chosen(only).items() if chain.problem}

    def cut_to_whole(self, only: Collection[int] | None) -> list[int]:
        """Takes each damaged chain to end where it is last whole. Returns the railways that can be had."""
        kept: list[int] = []
        for pk, chain in self.chosen(only).items():
            if chain.head != EMPTY and chain.section.school in (None, *kept):
                chain.is_cut, chain.problem = chain.problem is not None, None
                kept.append(pk)
        return kept

    def require_whole(self, source: str, only: Collection[int] | None) -> None:
        for pk, problem in self.damaged(only).items():
            cause = f"the chain of railway {pk} is damaged. {problem.text.en}"
            raise Damaged(source, None, f"{cause} With --salvage it is restored as far as it is whole")


def check(backup: IO[bytes], source: str, on_progress: Progress = lambda _: None) -> Contents:
    """A damaged file raises `Damaged`. A chain that was damaged before it was backed up has a `problem`."""
    items = file.read(backup, source, on_progress)
    heading = next(items)
    assert isinstance(heading, Heading)
    contents, chain = Contents(heading, {}, ""), None
    for item in items:
        if isinstance(item, Entry | Record) and chain:
            chain.follow(item)
            if (
                isinstance(item, Record)
                and not chain.problem
                and item.link.format_version > engine.FORMAT_VERSION
            ):
                raise BackupError(source, None, f"railway {chain.section.id} needs a newer Blokpost")
        elif isinstance(item, Section) and item.id not in contents.chains:
            chain = contents.chains[item.id] = Chain(item)
        elif isinstance(item, Row):
            if chain and item.table == "report":
                chain.expect(item.columns.get("sequence"), item.columns.get("hash"))
        elif isinstance(item, End):
            contents.checksum = item.sha256
        else:
            raise Damaged(source, None, "has a line out of its place")
    for chain in contents.chains.values():
        chain.close()
    return contents


class ChoiceError(Exception):
    """The railways that were asked for cannot be had."""


def with_attempts(wanted: Collection[int], schools: Mapping[int, int | None]) -> list[int]:
    """The wanted railways and the attempts at their exercises, or all if none is wanted.

    `schools` has every railway, each after its school.
    """
    chosen: dict[int, None] = {}
    for railway_id, school in schools.items():
        if not wanted or school in chosen or (railway_id in wanted and school is None):
            chosen[railway_id] = None
    for railway_id in wanted:
        if railway_id not in schools:
            there = ", ".join(str(each) for each, school in schools.items() if school is None) or "none"
            raise ChoiceError(f"there is no railway {railway_id}. The railways are: {there}.")
        if railway_id not in chosen:
            school = schools[railway_id]
            raise ChoiceError(
                f"railway {railway_id} is an attempt at an exercise, and goes with railway {school}."
            )
    return list(chosen)
