"""What has become of a train's vehicle list since it started. Vehicles go by their place in that list."""

from msgspec import Struct

from interlocking.vocabulary.seats import Person
from interlocking.vocabulary.terms import BrakeType, Defect
from interlocking.vocabulary.text import Text


class Work(Struct, frozen=True):
    at_ms: int
    by: Person | None
    what: Text


class MakeUp(Struct, frozen=True, omit_defaults=True):
    formation: str
    order: tuple[int, ...]  # from the front, without those that are set out
    brake: BrakeType
    kmh: int
    brakes_off: frozenset[int] = frozenset()
    closed_compartments: int = 0
    manned: frozenset[int] = frozenset()  # screw brakes
    failed: frozenset[int] = frozenset()  # air brakes that have failed on the way
    off_pipe: frozenset[int] = frozenset()  # no longer joined to the brake pipe
    defects: frozenset[Defect] = frozenset()  # those of the whole train
    examined: bool = False  # as it now is, with a brake test (SR 21)
    ready: bool = False  # the driver has form S 8 for it as it now is
    work: tuple[Work, ...] = ()  # the latest that its guards have done


class Incident(Struct, frozen=True, omit_defaults=True):
    """A failure on the way, until the train runs on as usual or is in at the next station."""

    defect: Defect
    left_m: int  # from where it stopped to its next signal
    told: bool = False  # the arrival station knows
    whole: bool = False  # its master has made sure that all of the train is in

    @property
    def to_next_station(self) -> bool:
        return self.defect in (Defect.BRAKE_PIPE, Defect.AIR_BRAKE, Defect.CONTROL_CABLE)

    @property
    def in_doubt(self) -> bool:
        """No automatic brake would stop a part that broke away (SR 17.2.2.1.2, 17.2.2.2.1)."""
        return self.defect in (Defect.BRAKE_PIPE, Defect.AIR_BRAKE) and not self.whole
