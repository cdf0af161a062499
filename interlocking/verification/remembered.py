"""Cases that were searched and found sound, kept in a folder so that no like section is searched again."""

from contextlib import suppress
from functools import cache
from hashlib import sha256
from pathlib import Path

import msgspec

import interlocking
from interlocking.layout import Network
from interlocking.verification.search.cases import Job, Result
from interlocking.verification.sections import likeness
from interlocking.verification.telegrams.subjects import Trial


class SoundCases:
    """A violation names its own line's posts, and a bound may depend on the machine, so neither is kept.

    A file that cannot be read or written only costs a search.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder / engine_version()

    def recall(self, job: Job | Trial) -> Result | None:
        try:
            states = msgspec.json.decode(self._file(job).read_bytes(), type=_Entry).states
        except (OSError, msgspec.DecodeError):
            return None
        return Result(job.subject.track if isinstance(job, Job) else job.track, job.case, states)

    def keep(self, job: Job | Trial, result: Result) -> None:
        if result == Result(result.track, result.case, result.states):
            with suppress(OSError):
                self.folder.mkdir(parents=True, exist_ok=True)
                self._file(job).write_text(f'{{"states": {result.states}}}', "utf-8")

    def _file(self, job: Job | Trial) -> Path:
        if isinstance(job, Job):
            line, track, limits = job.subject.line, job.subject.track, job.subject.limits
            searched: object = likeness(line, Network(line).tracks[track]), limits
        else:
            searched = job.line_file or likeness(job.line, Network(job.line).tracks[job.track])
        return self.folder / sha256(msgspec.json.encode((searched, job.case))).hexdigest()


class _Entry(msgspec.Struct):
    states: int


@cache
def engine_version() -> str:
    """Of its source, since a rule can be changed without a release."""
    sources = sorted(Path(interlocking.__file__).parent.rglob("*.py"))
    return sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()[:16]
