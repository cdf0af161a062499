"""The facts that a railway's log is made of."""

from interlocking.events.apparatus import (
    Alarmed,
    BellAttended,
    BellRung,
    Blocked,
    ButtonLetGo,
    CurrentMissed,
    FieldUnblocked,
    LeverRestored,
    LeverReversed,
    LockEngaged,
    LockReleased,
    PliersHanded,
    Queried,
    Resealed,
    SealBroken,
    SignalDropped,
    SignalHeld,
    TroubleReported,
    TroubleSeen,
)
from interlocking.events.base import BaseEvent, Moment, PostEvent, RailwayEvent, TrackEvent, TrainEvent
from interlocking.events.messages import (
    Alerted,
    BlockingOrdered,
    FormCarriedOut,
    FormWritten,
    MessageAcknowledged,
    MessageMoved,
    MessageSent,
    OrderGiven,
    OrderUsed,
    Reminded,
    RequestClosed,
    Requested,
    Resumed,
)
from interlocking.events.railway import (
    ClockSet,
    DutyChanged,
    HazardArose,
    ModeSet,
    ReliefAsked,
    RuleBroken,
    SilenceNoted,
)
from interlocking.events.trains import (
    BlockingOwed,
    DriverWarned,
    GuardAboard,
    GuardCalled,
    LeaveChanged,
    RouteLacking,
    TailLost,
    TrainChecked,
    TrainDue,
    TrainHalted,
    TrainLeft,
    TrainPassed,
    TrainPlaced,
    TrainReturned,
    TrainSent,
    TrainStalled,
    TrainStopped,
    TrainTurnedBack,
    TrainWentBack,
    WagonsCoupled,
    WagonsDetached,
)
from interlocking.events.working import (
    DistanceIntroduced,
    DistanceLifted,
    FaultArose,
    KnownComplete,
    LeadingChanged,
    LinemanCalled,
    LinemanWaiting,
    Mended,
    OfferChanged,
    Repaired,
    ReportAwaited,
    ReportedBack,
    ReportedInOrder,
    SingleLineChanged,
)

Event = (
    LeverReversed
    | LeverRestored
    | SignalDropped
    | Blocked
    | ButtonLetGo
    | FieldUnblocked
    | CurrentMissed
    | LockReleased
    | LockEngaged
    | SealBroken
    | Resealed
    | PliersHanded
    | TroubleSeen
    | TroubleReported
    | SignalHeld
    | Alarmed
    | BellRung
    | BellAttended
    | Queried
    | MessageSent
    | MessageMoved
    | MessageAcknowledged
    | Requested
    | RequestClosed
    | OrderGiven
    | OrderUsed
    | FormCarriedOut
    | Alerted
    | BlockingOrdered
    | Resumed
    | FormWritten
    | Reminded
    | DutyChanged
    | ReliefAsked
    | SilenceNoted
    | ClockSet
    | ModeSet
    | RuleBroken
    | HazardArose
    | TrainPlaced
    | TrainDue
    | TrainPassed
    | BlockingOwed
    | TrainSent
    | TrainHalted
    | TrainLeft
    | TailLost
    | WagonsDetached
    | TrainChecked
    | WagonsCoupled
    | TrainStalled
    | TrainTurnedBack
    | TrainWentBack
    | TrainReturned
    | RouteLacking
    | GuardCalled
    | GuardAboard
    | LeaveChanged
    | DriverWarned
    | TrainStopped
    | DistanceIntroduced
    | DistanceLifted
    | LeadingChanged
    | SingleLineChanged
    | OfferChanged
    | ReportAwaited
    | ReportedBack
    | KnownComplete
    | FaultArose
    | LinemanCalled
    | LinemanWaiting
    | Repaired
    | Mended
    | ReportedInOrder
)

__all__ = [
    "Alarmed",
    "Alerted",
    "BaseEvent",
    "BellAttended",
    "BellRung",
    "Blocked",
    "BlockingOrdered",
    "BlockingOwed",
    "ButtonLetGo",
    "ClockSet",
    "CurrentMissed",
    "DistanceIntroduced",
    "DistanceLifted",
    "DriverWarned",
    "DutyChanged",
    "Event",
    "FaultArose",
    "FieldUnblocked",
    "FormCarriedOut",
    "FormWritten",
    "GuardAboard",
    "GuardCalled",
    "HazardArose",
    "KnownComplete",
    "LeadingChanged",
    "LeaveChanged",
    "LeverRestored",
    "LeverReversed",
    "LinemanCalled",
    "LinemanWaiting",
    "LockEngaged",
    "LockReleased",
    "Mended",
    "MessageAcknowledged",
    "MessageMoved",
    "MessageSent",
    "ModeSet",
    "Moment",
    "OfferChanged",
    "OrderGiven",
    "OrderUsed",
    "PliersHanded",
    "PostEvent",
    "Queried",
    "RailwayEvent",
    "ReliefAsked",
    "Reminded",
    "Repaired",
    "ReportAwaited",
    "ReportedBack",
    "ReportedInOrder",
    "RequestClosed",
    "Requested",
    "Resealed",
    "Resumed",
    "RouteLacking",
    "RuleBroken",
    "SealBroken",
    "SignalDropped",
    "SignalHeld",
    "SilenceNoted",
    "SingleLineChanged",
    "TailLost",
    "TrackEvent",
    "TrainChecked",
    "TrainDue",
    "TrainEvent",
    "TrainHalted",
    "TrainLeft",
    "TrainPassed",
    "TrainPlaced",
    "TrainReturned",
    "TrainSent",
    "TrainStalled",
    "TrainStopped",
    "TrainTurnedBack",
    "TrainWentBack",
    "TroubleReported",
    "TroubleSeen",
    "WagonsCoupled",
    "WagonsDetached",
]
