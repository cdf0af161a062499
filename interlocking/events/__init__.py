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
from interlocking.events.base import (
    BaseEvent,
    Moment,
    PostEvent,
    RailwayEvent,
    StationEvent,
    TrackEvent,
    TrainEvent,
)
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
    StaffingChanged,
)
from interlocking.events.station import (
    AdvanceLeverMoved,
    BatterySwitched,
    ConsentGiven,
    ContactTested,
    DamageReported,
    ElementClamped,
    ElementDamaged,
    ElementLocked,
    ElementPutRight,
    ElementSettled,
    ElementThrown,
    PlatformChanged,
    PlatformKeyTurned,
    PointsCleared,
    PointsEntered,
    RouteLeverMoved,
    RouteLockReleased,
    RouteOrdered,
    RouteRecalled,
    RouteReturned,
    RouteSignalled,
    SignalFreed,
    SignallingChanged,
    SignalReleased,
    SignalReturned,
    StationBellAttended,
    StationBellRung,
    StationFaultArose,
    StationLinemanCalled,
    StationRepaired,
    StationSealBroken,
    WorkAnswered,
    WorkProposed,
)
from interlocking.events.trains import (
    BlockingOwed,
    DriverWarned,
    GuardAboard,
    GuardCalled,
    LeaveChanged,
    RouteLacking,
    TailLost,
    TrackUseChanged,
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
    SidingKeyMoved,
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
    | StaffingChanged
    | ElementThrown
    | ElementSettled
    | ElementLocked
    | ElementClamped
    | ElementDamaged
    | ElementPutRight
    | RouteOrdered
    | RouteLeverMoved
    | ConsentGiven
    | SignalReleased
    | SignalFreed
    | SignalReturned
    | RouteRecalled
    | WorkProposed
    | WorkAnswered
    | StationBellRung
    | StationBellAttended
    | BatterySwitched
    | RouteReturned
    | RouteSignalled
    | RouteLockReleased
    | ContactTested
    | PlatformChanged
    | PointsEntered
    | PointsCleared
    | StationFaultArose
    | StationSealBroken
    | DamageReported
    | SignallingChanged
    | StationLinemanCalled
    | StationRepaired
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
    | SidingKeyMoved
    | AdvanceLeverMoved
    | PlatformKeyTurned
    | TrackUseChanged
)

__all__ = [
    "AdvanceLeverMoved",
    "Alarmed",
    "Alerted",
    "BaseEvent",
    "BatterySwitched",
    "BellAttended",
    "BellRung",
    "Blocked",
    "BlockingOrdered",
    "BlockingOwed",
    "ButtonLetGo",
    "ClockSet",
    "ConsentGiven",
    "ContactTested",
    "CurrentMissed",
    "DamageReported",
    "DistanceIntroduced",
    "DistanceLifted",
    "DriverWarned",
    "DutyChanged",
    "ElementClamped",
    "ElementDamaged",
    "ElementLocked",
    "ElementPutRight",
    "ElementSettled",
    "ElementThrown",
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
    "PlatformChanged",
    "PlatformKeyTurned",
    "PliersHanded",
    "PointsCleared",
    "PointsEntered",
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
    "RouteLeverMoved",
    "RouteLockReleased",
    "RouteOrdered",
    "RouteRecalled",
    "RouteReturned",
    "RouteSignalled",
    "RuleBroken",
    "SealBroken",
    "SidingKeyMoved",
    "SignalDropped",
    "SignalFreed",
    "SignalHeld",
    "SignalReleased",
    "SignalReturned",
    "SignallingChanged",
    "SilenceNoted",
    "SingleLineChanged",
    "StaffingChanged",
    "StationBellAttended",
    "StationBellRung",
    "StationEvent",
    "StationFaultArose",
    "StationLinemanCalled",
    "StationRepaired",
    "StationSealBroken",
    "TailLost",
    "TrackEvent",
    "TrackUseChanged",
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
    "WorkAnswered",
    "WorkProposed",
]
